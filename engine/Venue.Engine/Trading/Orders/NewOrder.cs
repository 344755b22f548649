namespace Venue.Engine.Trading;

/// <summary>An order as its sender states it. What does not apply to its type is left at the default.</summary>
internal readonly record struct NewOrder(
    Owner Owner,
    Side Side,
    long Quantity,
    Price Price = default,
    OrderType Type = OrderType.Limit,
    Condition Condition = Condition.None,
    Restriction Restriction = Restriction.None,
    Validity Validity = default,
    long Peak = 0,
    Price StopPrice = default,
    bool PreventSelfMatch = false,
    string? ClientOrderId = null);
