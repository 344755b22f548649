namespace Venue.Engine.Membership;

/// <param name="PreventSelfMatch">
/// Whether its orders stop short of trading with each other, unless an order says.
/// </param>
internal sealed record Member(MemberId Id, string Name, LocalDate Since, bool PreventSelfMatch = false);
