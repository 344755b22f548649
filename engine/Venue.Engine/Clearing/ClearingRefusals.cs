namespace Venue.Engine.Clearing;

internal static class ClearingRefusals
{
    public static string Procedure(string number) => $"EuroCCP Procedure {number}";

    public static Refusal UnknownMember(MemberId member) =>
        Refusal.Unknown("unknown-participant", $"{member} is not a clearing participant.");

    public static Refusal UnknownInstrument(Isin isin, string field = "isin") =>
        new("unknown-instrument", $"The clearing house does not know {isin}.", Field: field);

    public static Refusal NoRate(Currency currency) =>
        new("no-exchange-rate", $"Upload the exchange rates of {currency} first.", Field: "currency");

    public static Refusal Bad(string code, string message, string procedure, string? field = null) =>
        new(code, message, Procedure(procedure), field);
}
