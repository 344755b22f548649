using Venue.Engine.Listing;

namespace Venue.Engine.Billing;

/// <summary>What is charged and not yet paid. Paid invoices and old fees are only in the views.</summary>
[Stream("billing")]
internal sealed class FeeLedger : IMindsRestores
{
    public static StreamId<FeeLedger> Stream => StreamId<FeeLedger>.Only;

    public List<TariffItem> Tariff { get; init; } = [.. SampleTariff.Items];

    /// <summary>Only the markets whose terms differ from the default.</summary>
    public Dictionary<Market, LateTerms> Terms { get; init; } = [];

    public List<BaseRate> BaseRates { get; init; } = [BaseRate.Sample];

    public Seller Seller { get; set; } = Seller.Unnamed;

    public Dictionary<string, PayerAccount> Payers { get; init; } = [];

    public Dictionary<Isin, BilledInstrument> Instruments { get; init; } = [];

    /// <summary>By <see cref="NoteMarketMaking.Key"/>.</summary>
    public HashSet<string> MarketMakers { get; init; } = [];

    /// <summary>Fees that can still be cancelled, by their reference.</summary>
    [Bulk]
    public Dictionary<string, IReadOnlyList<FeeLine>> Recent { get; init; } = [];

    public List<Charge> Yearly { get; init; } = [];

    public SortedDictionary<string, OpenInvoice> Open { get; init; } = [];

    /// <summary>For each invoice that has been corrected, by how much.</summary>
    public Dictionary<string, decimal> Corrected { get; init; } = [];

    /// <summary>The last year's payments, so that a statement can be loaded twice.</summary>
    public Dictionary<string, LocalDate> BankReferences { get; init; } = [];

    public Dictionary<string, Payment> Unmatched { get; init; } = [];

    /// <summary>Payers who may have both credit and an open invoice. It is empty between commands.</summary>
    public List<string> ToOffset { get; init; } = [];

    /// <summary>Payers to invoice now. It is empty between commands.</summary>
    public List<string> ToInvoice { get; init; } = [];

    public long LastFee { get; set; }

    public long LastInvoice { get; set; }

    public long LastCreditNote { get; set; }

    /// <summary>The last day that has been started. None until there is a payer.</summary>
    public LocalDate? Day { get; set; }

    public Instant? NextDue => ToInvoice.Count + ToOffset.Count > 0 || (Day is null && Payers.Count > 0)
        ? Instant.MinValue
        : Day is { } day ? VenueTime.StartOf(day.PlusDays(1)) : null;

    public IEnumerable<Due> Steps()
    {
        foreach (var payer in ToInvoice)
            yield return Due.AtOnce(now => Invoicing.Invoice(this, payer, VenueTime.DateOf(now))).About(payer);

        foreach (var payer in ToOffset.Distinct())
            yield return Due.AtOnce(now => Offsetting.Offset(this, payer, VenueTime.DateOf(now))).About(payer);

        if (Day is { } day) yield return BillingDay.Start(this, day.PlusDays(1));
        else if (Payers.Count > 0) yield return Due.AtOnce(now => new BillingDayStarted(VenueTime.DateOf(now)));
    }

    public void Skip(IdGap gap) => (LastFee, LastInvoice, LastCreditNote) =
        (gap.PastTrades(LastFee), gap.PastDocuments(LastInvoice), gap.PastDocuments(LastCreditNote));

    public LateTerms TermsOf(Market market) => Terms.GetValueOrDefault(market) ?? LateTerms.Default;

    public PayerAccount AccountOf(Payer payer) =>
        Payers.TryGetValue(payer.Id, out var known)
            ? known
            : Payers[payer.Id] = new() { Name = payer.Name ?? payer.Id };
}

internal sealed record BilledInstrument(string Symbol, InstrumentClass Class, Currency Currency);
