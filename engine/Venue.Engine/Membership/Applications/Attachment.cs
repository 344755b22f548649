namespace Venue.Engine.Membership;

internal enum AttachmentKind
{
    Licence,
    BoardResolution,
    Identity,
    Accounts,
    Agreement,
    Other,
}

/// <summary>An uploaded document. Its bytes are kept outside the journal.</summary>
internal sealed record Attachment(string Id, AttachmentKind Kind, string Name, string ContentType, long Size);

/// <summary>The exchange may ask for more at any stage (Malta Stock Exchange Bye-laws 3.04.01.03).</summary>
[Stored("membership/attach-document")]
internal sealed record AttachDocument(string Id, Attachment Document) : ApplicationCommand(Id)
{
    public const int MostDocuments = 20;

    protected override bool Allows(ApplicationStatus status) =>
        status is <= ApplicationStatus.InReview or ApplicationStatus.Appealed;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (Text.Required(Document.Name, "name") is { } refusal) return refusal;

        return application.Documents.Count < MostDocuments
            ? new DocumentAttached(Id, Document)
            : Refusal.Conflict("too-many-documents", $"An application holds at most {MostDocuments} documents.");
    }
}

[Stored("membership/document-attached")]
internal sealed record DocumentAttached(string Id, Attachment Document) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Documents = [.. application.Documents, Document] };
}
