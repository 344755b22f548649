using Venue.Engine.Billing;

namespace Venue.Runtime.Billing;

/// <summary>One side of a double entry.</summary>
/// <param name="Entry">The lines that share it balance.</param>
internal sealed record LedgerLine(
    LocalDate Date,
    string Entry,
    LedgerAccount Account,
    Fee? Fee,
    string Document,
    string? Payer,
    Currency Currency,
    decimal Debit,
    decimal Credit)
{
    public static Partition<LedgerLine> All => new("ledger");
}

internal sealed record LedgerBalance(LedgerAccount Account, Currency Currency, decimal Debit, decimal Credit)
{
    public static Partition<LedgerBalance> All => new("ledger-balances");

    public decimal Balance => Debit - Credit;
}

/// <summary>What was invoiced in a month for one kind of fee, without VAT.</summary>
/// <param name="Month">Its first day.</param>
internal sealed record Revenue(LocalDate Month, Fee Fee, Currency Currency, decimal Amount)
{
    public static Partition<Revenue> All => new("revenue");
}

internal sealed class GeneralLedger : IProjection
{
    public bool Follows(StreamId stream) => stream == FeeLedger.Stream.Id;

    public ValueTask Project(ViewChanges views) => views.Entry.Has<IPosts>() ? PostAll(views) : default;

    static async ValueTask PostAll(ViewChanges views)
    {
        foreach (var (step, fact) in views.Entry.Events.OfType<IPosts>().Index())
        {
            foreach (var (index, posting) in fact.Postings().Index()) await Post(posting, step, index, views);
        }
    }

    static async ValueTask Post(Posting posting, int step, int index, ViewChanges views)
    {
        var (account, (amount, currency), document, payer, fee) = posting;
        var (date, position) = (VenueTime.DateOf(views.Time), views.Entry.Position);
        var (debit, credit) = (Cents.Round(Math.Max(amount, 0)), Cents.Round(Math.Max(-amount, 0)));

        await views.Put(
            LedgerLine.All,
            $"{ViewKey.Of(date)}{ViewKey.Of(position)}{step:x4}{index:x4}",
            new LedgerLine(date, $"{position}.{step + 1}", account, fee, document, payer, currency, debit, credit));
        await views.Upsert(
            LedgerBalance.All,
            $"{currency}{account.Word()}",
            old => new LedgerBalance(account, currency, (old?.Debit ?? 0) + debit, (old?.Credit ?? 0) + credit));
        if (fee is not { } kind) return;

        var month = date.With(DateAdjusters.StartOfMonth);
        await views.Upsert(
            Revenue.All,
            $"{ViewKey.Of(month)}{currency}{kind.Word()}",
            old => new Revenue(month, kind, currency, (old?.Amount ?? 0) - amount));
    }
}
