namespace Venue.Api.Files;

/// <summary>Papers that users upload: a PDF, PNG or JPEG each, kept outside the journal.</summary>
internal static class Documents
{
    public const string Limit = "a PDF, PNG or JPEG of at most 10 MiB";

    const int Largest = 10 * 1024 * 1024;

    public static async Task<(byte[] Bytes, string ContentType)> ReadDocument(this HttpRequest request)
    {
        var bytes = (await request.ReadFile()).ToArray();

        return bytes.Length > Largest
            ? throw Problems.TooLarge($"A document may be at most {Largest >> 20} MiB.")
            : (bytes, TypeOf(bytes));
    }

    /// <summary>
    /// The bytes go before their command, so that no entry names a missing file. So this first asks whether the command
    /// would be refused, to store nothing that is.
    /// </summary>
    public static async Task Keep<TState>(
        this Exchange exchange, string key, byte[] bytes, StreamId<TState> stream, ICommand<TState> command)
        where TState : IStreamState
    {
        (await exchange.Read(stream, state => command.Decide(state, new(exchange.Now)).Refusal)).ThrowIfRefused();
        await exchange.Backend.Documents.Put(key, bytes);
    }

    /// <summary>The ending follows the content, so that a file cannot be saved as a program.</summary>
    public static async Task<IResult> Download(this Exchange exchange, string key, string name, string contentType) =>
        TypedResults.Bytes(
            (await exchange.Backend.Documents.Get(key))!,
            contentType,
            $"{Path.GetFileNameWithoutExtension(name)}.{contentType.Split('/')[1]}");

    /// <summary>By its first bytes: its name and stated type prove nothing.</summary>
    static string TypeOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => "application/pdf",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
        [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
        _ => throw Problems.Refused(new("bad-document", "A document must be a PDF, PNG or JPEG.", Field: "file")),
    };
}
