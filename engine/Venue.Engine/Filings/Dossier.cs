namespace Venue.Engine.Filings;

internal enum DossierKind
{
    /// <summary>Malta Stock Exchange Bye-laws 5.02.03.</summary>
    ListingApplication,

    /// <summary>Bye-laws 4.08.07.</summary>
    MakerApplication,

    /// <summary>What an issuer sends while its security is listed (Bye-laws 5.03.03, 5.03.04, 5.03.11).</summary>
    Security,

    /// <summary>An application that was approved, for the firm's contracts with lenders (Bye-laws 4.08.41).</summary>
    MarketMaker,
}

internal enum FilingKind
{
    ApplicationForm,
    ListingParticulars,
    BoardResolutions,
    MemorandumAndArticles,
    Licence,
    PersonalQuestionnaires,
    LendingAgreement,
    AnnualReport,
    InformationToHolders,
    ProposedChangeOfArticles,
    ChangeOfComplianceOfficer,
    Other,
    LendingAmendment,
}

/// <summary>A document that was filed with the exchange. Its bytes are kept outside the journal.</summary>
internal sealed record Filing(string Id, FilingKind Kind, string Name, string ContentType, long Size, Instant Filed);

/// <summary>The documents of one application or one listed security. None is ever changed or taken out.</summary>
[Stream("dossier")]
internal sealed class Dossier : IStreamState
{
    public List<Filing> Filings { get; init; } = [];

    /// <param name="subject">An application's id, or an ISIN.</param>
    public static StreamId<Dossier> Stream(string subject) => StreamId<Dossier>.For(subject);
}

[Stored("filings/file-document")]
internal sealed record FileDocument(DossierKind Into, Filing Filing) : ICommand<Dossier>
{
    int Most => Into is DossierKind.Security or DossierKind.MarketMaker ? 500 : 20;

    FilingKind[] Kinds => Into switch
    {
        DossierKind.ListingApplication =>
        [
            FilingKind.ApplicationForm, FilingKind.ListingParticulars, FilingKind.BoardResolutions,
            FilingKind.MemorandumAndArticles, FilingKind.Other,
        ],
        DossierKind.MakerApplication =>
        [
            FilingKind.BoardResolutions, FilingKind.Licence, FilingKind.PersonalQuestionnaires,
            FilingKind.LendingAgreement, FilingKind.LendingAmendment, FilingKind.Other,
        ],
        DossierKind.MarketMaker => [FilingKind.LendingAgreement, FilingKind.LendingAmendment],
        _ =>
        [
            FilingKind.AnnualReport, FilingKind.InformationToHolders, FilingKind.ProposedChangeOfArticles,
            FilingKind.ChangeOfComplianceOfficer, FilingKind.Other,
        ],
    };

    public Decision Decide(Dossier dossier, Context context)
    {
        if (Text.Required(Filing.Name, "name") is { } refusal) return refusal;
        if (!Kinds.Contains(Filing.Kind))
            return new Refusal(
                "bad-kind", $"Give one of: {string.Join(", ", Kinds.Select(Words.Word))}.", Field: "kind");

        return dossier.Filings.Count < Most
            ? new DocumentFiled(Filing with { Filed = context.Now })
            : Refusal.Conflict("too-many-documents", $"It holds at most {Most} documents.");
    }
}

[Stored("filings/document-filed")]
internal sealed record DocumentFiled(Filing Filing) : Event<Dossier>
{
    public override void Apply(Dossier dossier) => dossier.Filings.Add(Filing);
}
