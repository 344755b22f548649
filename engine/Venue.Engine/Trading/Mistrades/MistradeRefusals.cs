namespace Venue.Engine.Trading;

internal static class MistradeRefusals
{
    public static readonly Refusal UnknownTrade =
        Refusal.Unknown("unknown-trade", "There is no such order-book trade. Check its id against your trades.");

    public static readonly Refusal Unknown = Refusal.Unknown("unknown-mistrade", "There is no such application.");

    public static readonly Refusal TooLate = Refusal.Conflict(
        "too-late",
        "A party must apply within ten minutes of the trade. Ask market supervision, or agree an offsetting trade.",
        Cite.ByeLaws("4.03.02"));

    public static readonly Refusal Settling = Refusal.Conflict(
        "trade-settling", "The trade has reached its settlement day, and stands.", Cite.ByeLaws("4.04.02"));

    public static readonly Refusal AlreadyCancelled =
        Refusal.Conflict("already-cancelled", "This trade has already been cancelled.");

    public static readonly Refusal AlreadyRaised =
        Refusal.Conflict("already-raised", "Market supervision is already looking at this trade.");

    public static readonly Refusal Decided = Refusal.Conflict("already-decided", "This has already been decided.");
}
