using System.Xml.Linq;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>An issuer's notice as a seev.031 (Malta Stock Exchange Bye-laws, Appendix 7.8, 2.0).</summary>
/// <param name="Reference">The issuer's id of the event.</param>
/// <param name="Currencies">Those that its amounts are in, which must be the security's.</param>
/// <param name="Replaces">It takes the place of the earlier one with that id.</param>
/// <param name="InPercent">Its price is, as that of debt must be.</param>
internal sealed record IssuerNotice(
    string Reference, ActionNotice Notice, IReadOnlyList<string> Currencies, bool Replaces, bool InPercent)
{
    const string Received = "PricDtls/GncCshPricRcvdPerPdct";

    public static IssuerNotice Read(Stream body)
    {
        var message = Iso.Read(body, "seev.031");
        var type = message.At("NtfctnGnlInf/NtfctnTp")?.Value.Trim();
        if (type is not ("NEWM" or "REPL")) throw Problems.Malformed("NtfctnGnlInf/NtfctnTp must be NEWM or REPL.");

        var currencies = message.Descendants().Attributes("Ccy").Select(it => it.Value.Trim());
        var inPercent = message.Elements().Any(it => it.At($"CshMvmntDtls/{Received}/PctgPric") is not null);

        return new(ReferenceOf(message), TermsOf(message), [.. currencies.Distinct()], type is "REPL", inPercent);
    }

    /// <summary>A seev.031 cannot withdraw an event. A seev.039 does.</summary>
    public static WithdrawNotice ReadWithdrawal(Stream body)
    {
        var message = Iso.Read(body, "seev.039");

        return new(message.Word<Isin>("CorpActnGnlInf/FinInstrmId/ISIN"), ReferenceOf(message));
    }

    static string ReferenceOf(XElement message) =>
        message.At("CorpActnGnlInf/CorpActnEvtId")?.Value.Trim() is { Length: > 0 } reference
            ? reference
            : throw Problems.Malformed("CorpActnGnlInf/CorpActnEvtId is missing.");

    static ActionNotice TermsOf(XElement message)
    {
        var kind = message.Value(
            KindOf, "DVCA, BONU, SPLF, SPLR, RHDI, DVOP, MCAL, REDM, CHAN or TEND", "CorpActnGnlInf/EvtTp/Cd");
        var options = message.Elements().Where(it => it.Name.LocalName == "CorpActnOptnDtls").ToList();

        XElement Option(string part) => options.Select(it => it.At(part)).FirstOrDefault(it => it is not null)
            ?? throw Problems.Malformed($"CorpActnOptnDtls/{part} is missing.");
        XElement Cash() => Option("CshMvmntDtls");
        XElement Shares() => Option("SctiesMvmntDtls");
        LocalDate Deadline() => Option("DtDtls/MktDdln").Date("Dt");

        var notice = new ActionNotice(
            kind,
            message.Word<Isin>("CorpActnGnlInf/UndrlygScty/FinInstrmId/ISIN"),
            kind is ActionKind.Tender ? Deadline() : message.Date("CorpActnDtls/DtDtls/RcrdDt"));

        if (notice.HasElection)
            notice = notice with
                { Interim = message.Word<Isin>("IntrmdtScty/SctyId/ISIN"), Deadline = Deadline() };

        return kind switch
        {
            ActionKind.Dividend => WithDividend(notice, Cash()) with { PaymentDate = Cash().Date("DtDtls/PmtDt") },
            ActionKind.OptionalDividend => WithRatio(WithDividend(notice, Cash()), Shares()),
            ActionKind.Bonus or ActionKind.Split => WithRatio(notice, Shares()),
            ActionKind.Rights =>
                WithRatio(notice, Shares()) with
                    { Price = Cash().Number("PricDtls/GncCshPricPdPerPdct/AmtPric/PricVal") },
            ActionKind.Redemption => notice with { Amount = Cash().Number($"{Received}/PctgPric/PricVal") },
            ActionKind.Tender => notice with
                { Amount = Cash().Number($"{Received}/AmtPric/PricVal", $"{Received}/PctgPric/PricVal") },
            _ => notice with { NewIsin = Shares().Word<Isin>("SctyDtls/FinInstrmId/ISIN") },
        };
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
            Price = shares.At(Fractions) is null ? null : shares.Number($"{Fractions}/AmtPric/PricVal"),
        };
    }
}
