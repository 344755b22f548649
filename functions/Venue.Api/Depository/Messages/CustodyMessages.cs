using System.Xml.Linq;
using Venue.Engine.Depository;
using Venue.Engine.Listing;
using static Venue.Api.Depository.Iso;

namespace Venue.Api.Depository;

/// <summary>A statement (semt.002), a corporate action's notice (seev.031) and its confirmation (seev.036).</summary>
internal static class CustodyMessages
{
    public static IResult Statement(AccountId account, LocalDate date, List<StatementLine> lines) =>
        File("semt.002.001.11", E(
            "SctiesBalCtdyRpt",
            E("Pgntn", E("PgNb", 1), E("LastPgInd", true)),
            E(
                "StmtGnlDtls",
                E("StmtDtTm/Dt", date.Iso()),
                E("Frqcy/Cd", "ADHO"),
                E("UpdTp/Cd", "COMP"),
                E("StmtBsis/Cd", "SETT"),
                E("ActvtyInd", lines.Count > 0),
                E("SubAcctInd", false)),
            E("SfkpgAcct/Id", account.Code),
            lines.Select(line => E(
                "BalForAcct",
                E("FinInstrmId", E("ISIN", $"{line.Isin}"), E("Desc", Cut(line.Name, 140))),
                E("AggtBal", E("ShrtLngInd", "LONG"), Quantity("Qty/Qty/Qty", line.Quantity, line.Class)),
                line.Available is { } available ? Quantity("AvlblBal/Qty/Qty", available, line.Class) : null))));

    public static IResult Notice(CorporateAction it, bool isDebt) => File("seev.031.001.14", E(
        "CorpActnNtfctn",
        E("NtfctnGnlInf", E("NtfctnTp", "NEWM"), E("PrcgSts/Cd", E("EvtCmpltnsSts", "COMP"), E("EvtConfSts", "CONF"))),
        E(
            "CorpActnGnlInf",
            Event(it),
            E("MndtryVlntryEvtTp/Cd", it.Alternative is null ? "MAND" : it.Replaces ? "CHOS" : "VOLU"),
            E("UndrlygScty/FinInstrmId/ISIN", $"{it.Isin}")),
        E("AcctDtls/ForAllAccts/IdCd", "GENR"),
        E(
            "CorpActnDtls/DtDtls",
            E("RcrdDt/Dt", it.RecordDate.Iso()),
            If(it.ExDate is not null, "ExDvddDt/Dt", it.ExDate?.Iso())),
        Option(it, it.Outturn, isDefault: true, isDebt),
        it.Alternative is { } other ? Option(it, other, isDefault: false, isDebt) : null));

    /// <param name="payments">All that were made on the account.</param>
    public static IResult Confirmation(
        CorporateAction it, Entitlement due, List<HolderPayment> payments, InstrumentClass kind)
    {
        var chosen = due.Elected > 0 ? it.Alternative! : it.Outturn;
        var posted = E("DtDtls/PstngDt/Dt", it.PaymentDate.Iso());
        var paid = payments.FindAll(payment => payment.Method is not PaymentMethod.Withheld);

        XElement? Securities(Isin? isin, string way, long quantity) => If(
            quantity > 0,
            "SctiesMvmntDtls",
            E("FinInstrmId/ISIN", $"{isin}"),
            E("CdtDbtInd", way),
            Quantity("PstngQty/Qty", quantity, kind),
            new XElement(posted));

        return File("seev.036.001.15", E(
            "CorpActnMvmntConf",
            E("CorpActnGnlInf", Event(it), E("FinInstrmId/ISIN", $"{it.Isin}")),
            E(
                "AcctDtls",
                E("SfkpgAcct", due.Account.Code),
                E("Bal/ConfdBal/Bal", E("ShrtLngPos", "LONG"), Quantity("QtyChc/Qty", due.Held, kind))),
            E(
                "CorpActnConfDtls",
                E("OptnNb/Nb", due.Elected > 0 ? "002" : "001"),
                E("OptnTp/Cd", OptionType(it, chosen)),
                Securities(it.Isin, "DBIT", it.Replaces ? due.Held : due.Elected),
                Securities(chosen.Security, "CRDT", due.Securities),
                If(
                    paid.Count > 0,
                    "CshMvmntDtls",
                    E("CdtDbtInd", "CRDT"),
                    E(
                        "AmtDtls",
                        Amount("PstngAmt", paid.Sum(payment => payment.Net), it.Currency),
                        Amount("GrssCshAmt", paid.Sum(payment => payment.Gross), it.Currency),
                        Amount("WhldgTaxAmt", paid.Sum(payment => payment.Tax), it.Currency)),
                    new XElement(posted)))));
    }

    static XElement[] Event(CorporateAction it) =>
    [
        E("CorpActnEvtId", Id(it.Id)),
        E("EvtTp/Cd", it.Kind switch
        {
            ActionKind.Dividend => "DVCA",
            ActionKind.Coupon => "INTR",
            ActionKind.Bonus => "BONU",
            ActionKind.Rights or ActionKind.OptionalDividend => "RHDI",
            ActionKind.Split => it.Outturn.New >= it.Outturn.Old ? "SPLF" : "SPLR",
            ActionKind.Redemption => "REDM",
            ActionKind.Subscription => "EXRI",
            ActionKind.IsinChange => "CHAN",
            ActionKind.Tender => "TEND",
            _ => "DVOP",
        }),
    ];

    static XElement Option(CorporateAction it, Outturn outturn, bool isDefault, bool isDebt)
    {
        var ratio = E(
            $"RateDtls/{(it.Replaces ? "NewToOd" : "AddtlQtyForExstgScties")}/QtyToQty",
            E("Qty1", outturn.New),
            E("Qty2", outturn.Old));
        var percent = decimal.Round(outturn.Cash * 100, 7);
        var tax = If(it.TaxRate > 0, "WhldgTaxRate/Rate", decimal.Round(it.TaxRate, 7));

        return E(
            "CorpActnOptnDtls",
            E("OptnNb", isDefault ? "001" : "002"),
            E("OptnTp/Cd", OptionType(it, outturn)),
            E("DfltPrcgOrStgInstr/DfltOptnInd", isDefault),
            If(it.Alternative is not null, "DtDtls/MktDdln/Dt/Dt", it.RecordDate.Iso()),
            If(
                outturn.Security is not null,
                "SctiesMvmntDtls",
                E("SctyDtls/FinInstrmId/ISIN", $"{outturn.Security}"),
                E("CdtDbtInd", "CRDT"),
                E("DtDtls/PmtDt/Dt", it.PaymentDate.Iso()),
                ratio),
            If(
                outturn.Cash > 0 || outturn.Price > 0,
                "CshMvmntDtls",
                E("CdtDbtInd", outturn.Cash > 0 ? "CRDT" : "DBIT"),
                E("DtDtls/PmtDt/Dt", it.PaymentDate.Iso()),
                it.Kind switch
                {
                    ActionKind.Coupon => E("RateAndAmtDtls", E("IntrstRateUsdForPmt/Rate", percent), tax),
                    ActionKind.Redemption or ActionKind.Tender when isDebt =>
                        E("PricDtls/GncCshPricRcvdPerPdct/PctgPric", E("PctgPricTp", "PRCT"), E("PricVal", percent)),
                    ActionKind.Tender => E(
                        "PricDtls/GncCshPricRcvdPerPdct/AmtPric",
                        E("AmtPricTp", "ACTU"),
                        Amount("PricVal", decimal.Round(outturn.Cash, 10), it.Currency)),
                    ActionKind.Subscription => E(
                        "PricDtls/GncCshPricPdPerPdct/AmtPric",
                        E("AmtPricTp", "ACTU"),
                        Amount("PricVal", decimal.Round(outturn.Price, 10), it.Currency)),
                    _ => E(
                        "RateAndAmtDtls",
                        Amount("GrssDvddRate/Amt", decimal.Round(outturn.Cash, 10), it.Currency),
                        tax),
                }));
    }

    static string OptionType(CorporateAction action, Outturn it) => it switch
    {
        { Price: > 0 } => "EXER",
        { Security: not null } => "SECU",
        { Cash: > 0 } => "CASH",
        _ => action.Kind is ActionKind.Tender ? "NOAC" : "LAPS",
    };
}
