namespace Venue.Engine.Streams;

/// <summary>An article under its rulebook's public title, for a refusal.</summary>
internal static class Cite
{
    public static string ByeLaws(string article) => $"Malta Stock Exchange Bye-laws {article}";

    public static string Acm(string article) => $"MTS ACM Market Rules {article}";

    public static string EuroCcp(string article) => $"EuroCCP Procedure {article}";
}
