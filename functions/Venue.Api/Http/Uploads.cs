namespace Venue.Api;

internal static class Uploads
{
    /// <summary>
    /// A request's file: its body, or the one file of a form. The route must be marked <see cref="TakesFile"/>.
    /// </summary>
    public static async Task<MemoryStream> ReadFile(this HttpRequest request)
    {
        var isForm = request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) is true;
        var source = isForm ? await FileOf(request) : request.Body;
        var file = new MemoryStream((int)Math.Min(request.ContentLength ?? 0, Limits.Upload));
        var buffer = new byte[64 * 1024];

        for (int count; (count = await source.ReadAsync(buffer)) > 0;)
        {
            if (file.Length + count > Limits.Upload)
                throw Problems.TooLarge($"A file may be at most {Limits.Upload >> 20} MiB.");

            file.Write(buffer, 0, count);
        }

        file.Position = 0;
        return file;
    }

    static async Task<Stream> FileOf(HttpRequest request)
    {
        try
        {
            var form = await request.ReadFormAsync();
            if (form.Keys.FirstOrDefault() is { } field)
                throw Problems.Malformed("The form may hold only the file. Put any setting in the URL.", field);

            return form.Files is [var file]
                ? file.OpenReadStream()
                : throw Problems.Malformed("The form must hold one file.");
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw Problems.Malformed("The form cannot be read. Send the file itself as the body.");
        }
    }
}
