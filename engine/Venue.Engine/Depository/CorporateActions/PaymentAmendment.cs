namespace Venue.Engine.Depository;

/// <summary>The terms that should have been paid. What is left out stays as it was.</summary>
/// <param name="Amount">Cash for each share, or for a coupon each unit of nominal.</param>
/// <param name="Price">Of a new share, in a subscription.</param>
internal sealed record PaymentAmendment(
    string Reason,
    decimal? Amount = null,
    decimal? TaxRate = null,
    long? New = null,
    long? Old = null,
    decimal? Price = null)
{
    public CorporateAction Of(CorporateAction it)
    {
        Outturn Cash(Outturn old) => old with { Cash = Amount ?? old.Cash };
        Outturn Ratio(Outturn old) => old with { New = New ?? old.New, Old = Old ?? old.Old };

        var taxed = it with { TaxRate = TaxRate ?? it.TaxRate };

        return it.Kind switch
        {
            ActionKind.Bonus => it with { Outturn = Ratio(it.Outturn) },
            ActionKind.Subscription =>
                it with { Alternative = Ratio(it.Alternative!) with { Price = Price ?? it.Alternative!.Price } },
            ActionKind.DividendOption =>
                taxed with { Outturn = Cash(it.Outturn), Alternative = Ratio(it.Alternative!) },
            _ => taxed with { Outturn = Cash(it.Outturn) },
        };
    }

    /// <summary>A term that the action does not have cannot be amended.</summary>
    public Refusal? Check(CorporateAction it)
    {
        var paysCash = it.Kind is not (ActionKind.Bonus or ActionKind.Subscription);
        var hasRatio = !paysCash || it.Kind is ActionKind.DividendOption;

        return Checking.OnlyWhereUsed(
            $"this {it.Kind.InWords()}",
            ("amount", Amount is not null, paysCash),
            ("taxRate", TaxRate is not null, paysCash),
            ("new", New is not null, hasRatio),
            ("old", Old is not null, hasRatio),
            ("price", Price is not null, it.Kind is ActionKind.Subscription));
    }
}
