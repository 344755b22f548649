namespace Venue.Engine.Finance;

/// <summary>The clearing house's event that refuses to clear a trade.</summary>
internal interface IRejectsTrade
{
    string TradeId { get; }

    string Reason { get; }
}
