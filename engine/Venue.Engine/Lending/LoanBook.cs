using Venue.Engine.Membership;

namespace Venue.Engine.Lending;

/// <summary>
/// Securities loans under the Global Master Securities Lending Agreement (Malta Stock Exchange Bye-laws, Appendix 4.4),
/// and the code of guidance (Appendix 4.5).
/// </summary>
[Stream("lending")]
internal sealed class LoanBook : IAgenda
{
    public static StreamId<LoanBook> Stream => StreamId<LoanBook>.Only;

    public static BusinessCalendar Calendar { get; } =
        new(date => Holidays.InTarget(date) || Holidays.InMalta(date) is not null, []);

    public Dictionary<Isin, Lendable> Securities { get; init; } = [];

    /// <summary>Between an ex date and its record date: the new units that each one on loan will become.</summary>
    public Dictionary<Isin, decimal> GoneEx { get; init; } = [];

    /// <summary>Each member's standing in the securities market or the repo market: either will do.</summary>
    public Dictionary<string, Standing> Standings { get; init; } = [];

    public Dictionary<string, Agreement> Agreements { get; init; } = [];

    public Dictionary<string, Loan> Loans { get; init; } = [];

    /// <summary>Those that have not been met.</summary>
    public Dictionary<string, MarginCall> Calls { get; init; } = [];

    /// <summary>Those whose account has not been taken.</summary>
    public Dictionary<string, CloseOut> CloseOuts { get; init; } = [];

    /// <summary>The last business day whose morning marks were made.</summary>
    public LocalDate? MarkedOn { get; set; }

    public IEnumerable<Due> Agenda() =>
        [.. Loan.Agenda(this), .. Marking.Agenda(this), .. MarginCall.Agenda(this), .. CloseOut.Agenda(this)];

    public IEnumerable<Loan> OpenUnder(string agreement) =>
        Loans.InOrder().Where(loan => loan.Agreement == agreement && loan.Status is LoanStatus.Open);

    public Refusal? CheckMember(MemberId member) => Standings.Values.Any(each => each.Member == member && each.IsActive)
        ? null
        : Refusal.Forbidden("not-admitted", $"{member} is not an active member of the securities or the repo market.");
}

internal static class LendingRefusals
{
    public static Refusal UnknownLoan { get; } = Refusal.Unknown(
        "unknown-loan", "You have no such loan, or it is over.");

    public static Refusal UnknownAgreement { get; } = Refusal.Unknown(
        "unknown-agreement", "You have no such agreement.");

    public static Refusal OtherParty { get; } = Refusal.Forbidden("other-party", "That is for the other party to do.");

    public static string Paragraph(string number) => $"Malta Stock Exchange Bye-laws, Appendix 4.4, {number}";
}
