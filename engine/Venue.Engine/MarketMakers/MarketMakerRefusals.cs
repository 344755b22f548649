namespace Venue.Engine.MarketMakers;

internal static class MarketMakerRefusals
{
    public static readonly Refusal UnknownApplication =
        Refusal.Unknown("unknown-application", "There is no such application.");

    public static readonly Refusal NotNow =
        Refusal.Conflict("wrong-status", "The application is not at a stage where that can be done.");

    public static readonly Refusal NotAppointed =
        Refusal.Unknown("not-appointed", "That firm is not a market maker in this instrument.");

    public static readonly Refusal NoInstruments =
        new("missing-field", "Choose from 1 to 500 instruments.", Field: "instruments");

    public static readonly Refusal NotCensured = Refusal.Conflict(
        "not-censured", "A market maker must have been censured first.", Cite.ByeLaws("4.08.24"));

    public static Refusal AlreadyApplied(string name) => Refusal.Conflict(
        "already-applied", $"Your firm makes a market in {name}, or has applied to.") with
    { Field = "instruments" };

    public static Refusal TooSoon(LocalDate from, string article) =>
        Refusal.Conflict("too-soon", $"That is not possible before {from.Iso()}.", Cite.ByeLaws(article));
}
