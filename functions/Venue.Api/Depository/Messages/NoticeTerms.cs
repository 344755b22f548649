using System.Xml.Linq;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>What a seev.031 says that holders get, for each kind of event.</summary>
internal static class NoticeTerms
{
    public const string Received = "PricDtls/GncCshPricRcvdPerPdct";

    public static ActionNotice Of(XElement message)
    {
        var kind = message.Value(
            KindOf, "DVCA, BONU, SPLF, SPLR, RHDI, DVOP, MCAL, REDM, CHAN or TEND", "CorpActnGnlInf/EvtTp/Cd");
        var isin = message.Word<Isin>("CorpActnGnlInf/UndrlygScty/FinInstrmId/ISIN");

        // Of several, the first that holders receive.
        XElement Option(string part) =>
            message.All($"CorpActnOptnDtls/{part}").OrderBy(it => it.At("CdtDbtInd")?.Value.Trim() is "DBIT")
                .FirstOrDefault()
            ?? throw Problems.Malformed($"CorpActnOptnDtls/{part} is missing.");
        XElement Cash() => Option("CshMvmntDtls");
        XElement Shares() => Option("SctiesMvmntDtls");
        LocalDate Deadline() => Option("DtDtls/MktDdln").Date("Dt");

        var notice = new ActionNotice(
            kind, isin, kind is ActionKind.Tender ? Deadline() : message.Date("CorpActnDtls/DtDtls/RcrdDt"));
        if (notice.HasElection)
            notice = notice with { Interim = message.Word<Isin>("IntrmdtScty/SctyId/ISIN"), Deadline = Deadline() };

        notice = kind switch
        {
            ActionKind.Dividend => WithDividend(notice, Cash()) with { PaymentDate = Cash().Date("DtDtls/PmtDt") },
            ActionKind.OptionalDividend => WithRatio(WithDividend(notice, Cash()), Shares()),
            ActionKind.Bonus or ActionKind.Split => WithRatio(notice, Shares()),
            ActionKind.Rights =>
                WithRatio(notice, Shares()) with { Price = Each(Cash(), "PricDtls/GncCshPricPdPerPdct") },
            ActionKind.Redemption => notice with { Amount = Percent(Cash()) },
            ActionKind.Tender =>
                notice with
                {
                    Amount = Cash().At(
                    $"{Received}/PctgPric") is null ? Each(Cash(), Received) : Percent(Cash())
                },
            _ => notice with { NewIsin = Shares().Word<Isin>("SctyDtls/FinInstrmId/ISIN") },
        };

        CheckTheRest(message, notice);
        return notice;
    }

    /// <summary>What Venue does by the kind of event alone, the notice may only repeat.</summary>
    static void CheckTheRest(XElement message, ActionNotice it)
    {
        const string Shares = "CorpActnOptnDtls/SctiesMvmntDtls";

        message.Expect(
            "CorpActnGnlInf/MndtryVlntryEvtTp/Cd",
            it.Kind is ActionKind.Tender ? ["VOLU"] : it.HasElection ? ["MAND", "CHOS", "VOLU"] : ["MAND"]);
        message.Expect(
            "CorpActnOptnDtls/CshMvmntDtls/CdtDbtInd", it.Kind is ActionKind.Rights ? ["DBIT", "CRDT"] : ["CRDT"]);
        message.Expect("Pgntn/PgNb", "1");
        message.Expect("Pgntn/LastPgInd", "true", "1");
        if (it.Deadline is { } deadline) message.Expect("IntrmdtScty/XpryDt/Dt", deadline.Iso());
        if (it.Kind is ActionKind.Tender) message.Expect("CorpActnDtls/DtDtls/RcrdDt/Dt", it.RecordDate.Iso());
        if (it.Kind is ActionKind.Tender || it.HasElection)
            message.Expect("CorpActnOptnDtls/DtDtls/MktDdln/Dt/Dt", (it.Deadline ?? it.RecordDate).Iso());

        if (it.Kind is ActionKind.Split) message.Expect("CorpActnGnlInf/EvtTp/Cd", it.New >= it.Old ? "SPLF" : "SPLR");

        foreach (var part in message.All("CorpActnOptnDtls").Concat(message.All(Shares)))
            part.Expect("FrctnDspstn/Cd", it.Price is null || it.Kind is ActionKind.Rights ? "RDDN" : "CINL");

        foreach (var shares in message.All(Shares))
        {
            // Only a reorganisation takes the old securities away.
            var isOld = shares.At("CdtDbtInd")?.Take() is "DBIT";
            if (isOld ? it.Kind is ActionKind.Dividend or ActionKind.Bonus : it is { New: null, NewIsin: null })
                throw Iso.Unsupported(shares, "does not belong to this kind of event");

            shares.Expect(
                "SctyDtls/FinInstrmId/ISIN", isOld ? [$"{it.Interim ?? it.Isin}"] : [$"{it.NewIsin ?? it.Isin}"]);
            if (it.Kind is ActionKind.OptionalDividend && !isOld && shares.Parent!.At("CshMvmntDtls") is null)
                shares.Parent!.Expect("DfltPrcgOrStgInstr/DfltOptnInd", "false", "0");

            if (it.Kind is not ActionKind.IsinChange) continue;

            shares.Expect("RateDtls/NewToOd/QtyToQty/Qty1", "1");
            shares.Expect("RateDtls/NewToOd/QtyToQty/Qty2", "1");
        }
    }

    static ActionKind? KindOf(string code) => code switch
    {
        "DVCA" => ActionKind.Dividend,
        "BONU" => ActionKind.Bonus,
        "SPLF" or "SPLR" => ActionKind.Split,
        "RHDI" => ActionKind.Rights,
        "DVOP" => ActionKind.OptionalDividend,
        "MCAL" or "REDM" => ActionKind.Redemption,
        "CHAN" => ActionKind.IsinChange,
        "TEND" => ActionKind.Tender,
        _ => null,
    };

    /// <summary>In percent of nominal. It may be given as a premium or a discount.</summary>
    static decimal Percent(XElement cash)
    {
        const string Price = $"{Received}/PctgPric";

        cash.Expect($"{Price}/PctgPricTp", "PRCT", "PREM", "DISC");
        var value = Math.Min(cash.Number($"{Price}/PricVal"), Money.Largest);

        return cash.At(
            $"{Price}/PctgPricTp")?.Take() switch
        { "PREM" => 100 + value, "DISC" => 100 - value, _ => value };
    }

    /// <summary>The price of one security.</summary>
    static decimal Each(XElement movement, string price)
    {
        movement.Expect($"{price}/AmtPric/AmtPricTp", "ACTU");

        return movement.Number($"{price}/AmtPric/PricVal");
    }

    static ActionNotice WithDividend(ActionNotice notice, XElement cash) => notice with
    {
        Amount = cash.Number("RateAndAmtDtls/GrssDvddRate/Amt"),
        TaxRate = cash.At("RateAndAmtDtls/WhldgTaxRate") is null ? 0 : cash.Number("RateAndAmtDtls/WhldgTaxRate/Rate"),
    };

    static ActionNotice WithRatio(ActionNotice notice, XElement shares)
    {
        const string Fractions = "PricDtls/CshInLieuOfShrPric";

        string[] rates = notice.Kind switch
        {
            ActionKind.Split => ["NewToOd"],
            ActionKind.Bonus => ["AddtlQtyForExstgScties"],
            _ => ["AddtlQtyForExstgScties", "NewToOd"],
        };

        long Whole(string name) =>
            shares.Number([.. rates.Select(rate => $"RateDtls/{rate}/QtyToQty/{name}")]) is <= int.MaxValue and var it
                && decimal.IsInteger(it)
                ? (long)it
                : throw Problems.Malformed($"The ratio's {name} must be a whole number, and at most a million.");

        return notice with
        {
            New = Whole("Qty1"),
            Old = Whole("Qty2"),
            Price = shares.At(Fractions) is null || notice.Kind is ActionKind.Rights ? null : Each(shares, Fractions),
        };
    }
}
