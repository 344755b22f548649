namespace Venue.Engine.MarketMakers;

internal enum MakerApplicationStatus
{
    Submitted,
    Approved,
    Rejected,
    Appealed,

    /// <summary>The board upheld the rejection.</summary>
    AppealDismissed,
}

/// <summary>Malta Stock Exchange Bye-laws 4.08.07.</summary>
internal enum MakerDocument
{
    BoardResolution,
    Licence,
    PersonalQuestionnaires,

    /// <summary>Needed only if the firm has one.</summary>
    LendingAgreement,
}

internal sealed record NamedInstrument(Isin Isin, string Name);

/// <param name="DecideBy">For the committee or, after an appeal, for the board.</param>
/// <param name="From">When dealing starts.</param>
/// <param name="Reasons">Of the latest decision.</param>
internal sealed record MakerApplication(
    string Id,
    MemberId Member,
    string MemberName,
    IReadOnlyList<NamedInstrument> Instruments,
    IReadOnlyList<MakerDocument> Documents,
    Instant Submitted,
    LocalDate DecideBy,
    MakerApplicationStatus Status,
    LocalDate? From = null,
    string? AuthorityReference = null,
    string? Reasons = null,
    LocalDate? AppealBy = null,
    string? AppealGrounds = null)
{
    public bool AwaitsDecision => Status is MakerApplicationStatus.Submitted or MakerApplicationStatus.Appealed;
}

internal abstract record MakerApplicationEvent(MakerApplication Application) : Event<MarketMakerRegister>
{
    public override void Apply(MarketMakerRegister register)
    {
        register.Applications.RemoveAll(each => each.Id == Application.Id);
        if (Application.AwaitsDecision || Application.Status is MakerApplicationStatus.Rejected)
            register.Applications.Add(Application);
    }
}
