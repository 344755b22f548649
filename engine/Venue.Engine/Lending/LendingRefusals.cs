namespace Venue.Engine.Lending;

internal static class LendingRefusals
{
    public static Refusal UnknownLoan { get; } = Refusal.Unknown(
        "unknown-loan", "You have no such loan, or it is over.");

    public static Refusal UnknownAgreement { get; } = Refusal.Unknown(
        "unknown-agreement", "You have no such agreement.");

    public static Refusal UnknownClaim { get; } = Refusal.Unknown(
        "unknown-claim", "You have no such claim, or it is over.");

    public static Refusal OtherParty { get; } = Refusal.Forbidden("other-party", "That is for the other party to do.");

    public static string Paragraph(string number) => $"Malta Stock Exchange Bye-laws, Appendix 4.4, {number}";
}
