using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

sealed class PlainOrder(string name, NewOrder terms)
{
    public string Name => name;

    public OrderType Type => terms.Type;

    public Condition Condition => terms.Condition;

    public bool Buys => terms.Side is Side.Buy;

    public long Peak => terms.Peak;

    public decimal? Limit { get; set; } = terms.Price.OrNull();

    public decimal? Stop { get; set; } = terms.StopPrice.OrNull();

    public Restriction Restriction { get; set; } = terms.Restriction;

    public long Quantity { get; set; } = terms.Quantity;

    public long Open { get; set; } = terms.Quantity;

    public long Shown { get; set; } = terms.Peak > 0 ? terms.Peak : terms.Quantity;

    public long Stamp { get; set; }

    public LocalDate LastDay { get; set; }

    /// <summary>Restricted to continuous trading, and not yet let in after an auction.</summary>
    public bool Held { get; set; }

    MemberId Member => terms.Owner.Member;

    public bool Accepts(decimal price) => Limit is null || (Buys ? price <= Limit : price >= Limit);

    public bool Avoids(PlainOrder other) => terms.PreventSelfMatch && Member == other.Member;

    public PlainOrder Copy() => (PlainOrder)MemberwiseClone();
}
