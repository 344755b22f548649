using Venue.Engine.Membership;

namespace Venue.Api.Membership;

/// <summary>An application's documents. Only its applicant and membership staff can read them.</summary>
internal sealed class AttachmentRoutes : IRoutes
{
    public const int Largest = 10 * 1024 * 1024;

    public void Map(IEndpointRouteBuilder api)
    {
        var documents = api.MapGroup("/applications/{id}/documents").WithTags("Applications");

        documents.MapPost("", Upload)
            .Public("Add a PDF, PNG or JPEG of at most 10 MiB")
            .Accepts<Stream>("*/*")
            .WithMetadata(new TakesFile(), new HoldsSecret())
            .Limited(StrangerLimits.Steps);
        documents.MapGet("/{document}", Download)
            .Public("One document, for its applicant or for membership staff")
            .Produces<Stream>(contentType: "application/octet-stream");
    }

    static async Task<ApplicationDetails> Upload(
        [AsParameters] ApplicationKey key, Param<AttachmentKind> kind, string name, HttpRequest request)
    {
        await key.Open();

        var bytes = (await request.ReadFile()).ToArray();
        if (bytes.Length > Largest) throw Problems.TooLarge($"A document may be at most {Largest >> 20} MiB.");

        var document = new Attachment(Secrets.NewId(), kind, name, TypeOf(bytes), bytes.Length);
        var (command, exchange) = (new AttachDocument(key.Id, document), key.Caller.Exchange);

        // The bytes go first, so that no entry names a missing file. So ask first, to store nothing that is refused.
        (await exchange.Read(ApplicationDesk.Stream, desk => command.Decide(desk, new(exchange.Now)).Refusal))
            .ThrowIfRefused();
        await exchange.Backend.Documents.Put(NameOf(key.Id, document.Id), bytes);

        return await key.Send(command);
    }

    static async Task<IResult> Download([AsParameters] ApplicationKey key, string document)
    {
        var found = (await key.Open(orStaff: true)).Documents.FirstOrDefault(each => each.Id == document)
            ?? throw Problems.NotFound("unknown-document", "The application has no such document.");
        var bytes = await key.Caller.Exchange.Backend.Documents.Get(NameOf(key.Id, found.Id));

        // The ending follows the content, so that a file cannot be saved as a program.
        var name = $"{Path.GetFileNameWithoutExtension(found.Name)}.{found.ContentType.Split('/')[1]}";

        return TypedResults.Bytes(bytes!, found.ContentType, name);
    }

    public static string NameOf(string application, string document) => $"applications/{application}/{document}";

    /// <summary>By its first bytes: its name and stated type prove nothing.</summary>
    static string TypeOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => "application/pdf",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
        [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
        _ => throw Problems.Refused(new("bad-document", "A document must be a PDF, PNG or JPEG.", Field: "file")),
    };
}
