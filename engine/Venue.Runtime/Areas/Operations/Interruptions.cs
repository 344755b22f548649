namespace Venue.Runtime.Operations;

/// <summary>A time that is missing from the venue's record.</summary>
/// <param name="TradesAfter">After a restore, trades are numbered from above this. The numbers below are lost.</param>
/// <param name="InvoicesAfter">The same for invoices and credit notes.</param>
internal sealed record Interruption(
    InterruptionKind Kind, Instant From, Instant Until, UserId? By, long? TradesAfter, long? InvoicesAfter)
{
    /// <summary>In the order in which they were recorded.</summary>
    public static Partition<Interruption> All => new("interruptions");
}

internal sealed class Interruptions : Projection<OperationsLog>
{
    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is not Interrupted(var kind, var from, var until)) return;

        var gap = kind is InterruptionKind.Restore ? new IdGap(until) : null;
        var line = new Interruption(kind, from, until, views.Entry.Actor?.User, gap?.PastTrades(0), gap?.PastDocuments(0));
        await views.Put(Interruption.All, ViewKey.Of(views.Entry.Position), line);
    }
}
