namespace Venue.Engine.Repo;

internal static class RepoRefusals
{
    public static Refusal UnknownTrade { get; } =
        Refusal.Unknown("unknown-trade", "There is no such trade of yours, or it is over.");

    public static Refusal UnknownRfq { get; } = Refusal.Unknown(
        "unknown-rfq", "You have no such request, or it is over.");

    public static string Article(string number) => $"BrokerTec Securities Financing Appendix {number}";

    public static Refusal UnknownMarket(string id, string field = "market") =>
        new("unknown-market", $"There is no repo market '{id}'.", Article("Annex 1"), field);

    public static Refusal UnknownSecurity(Isin isin, string field = "isin") =>
        new("unknown-security", $"{isin} is not a security that can be financed here.", Field: field);

    public static Refusal UnknownMember(MemberId member, string field) =>
        new("unknown-member", $"{member} is not a member of the repo market.", Field: field);

    public static Refusal Bad(string code, string message, string article, string field) =>
        new(code, message, Article(article), field);

    public static Refusal NotNow(string code, string message, string article) =>
        Refusal.Conflict(code, message, Article(article));
}
