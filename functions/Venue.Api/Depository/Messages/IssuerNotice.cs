using System.Xml.Linq;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>
/// An issuer's notice as a seev.031 (Malta Stock Exchange Bye-laws, Appendix 7.8, 2.0). Each of its elements is obeyed,
/// harmless or refused.
/// </summary>
/// <param name="Reference">The issuer's id of the event.</param>
/// <param name="Currencies">Those that its amounts are in, which must be the security's.</param>
/// <param name="Replaces">It takes the place of the earlier one with that id.</param>
/// <param name="InPercent">Its price is, as that of debt must be.</param>
internal sealed record IssuerNotice(
    string Reference, ActionNotice Notice, IReadOnlyList<string> Currencies, bool Replaces, bool InPercent)
{
    const string Options = "CorpActnOptnDtls";

    /// <summary>References, descriptions, and who acts for the issuer.</summary>
    static readonly string[] Harmless =
    [
        "NtfctnId", "PrvsNtfctnId", "InstrId", "OthrDocId", "OffclCorpActnEvtId", "EvtPrcgTp", "ForAllAccts", "OthrId",
        "Desc", "PlcOfListg", "ClssfctnTp", "AnncmntDt", "OffclAnncmntPblctnDt", "OptnNb", "OptnTp", "DfltOptnInd",
        "AddtlInf", "IssrAgt", "PngAgt", "SubPngAgt", "Regar", "InfAgt", "Issr", "Offerr", "TrfAgt",
    ];

    public LocalDate? ExDate { get; private init; }

    /// <summary>Each day on which it says that something is paid or delivered.</summary>
    public IReadOnlyList<LocalDate> PaymentDates { get; private init; } = [];

    public static IssuerNotice Read(Stream body)
    {
        var message = Iso.Read(body, "seev.031");
        var type = message.At("NtfctnGnlInf/NtfctnTp")?.Take();
        if (type is not ("NEWM" or "REPL")) throw Problems.Malformed("NtfctnGnlInf/NtfctnTp must be NEWM or REPL.");

        // The market adjusts prices and orders on a notice, so it is announced only once it is certain.
        message.Expect("NtfctnGnlInf/PrcgSts/Cd/EvtCmpltnsSts", "COMP");
        message.Expect("NtfctnGnlInf/PrcgSts/Cd/EvtConfSts", "CONF");

        var currencies = message.Descendants().Attributes("Ccy").Select(it => it.Value.Trim())
            .Concat(message.All($"{Options}/CcyOptn").Select(Iso.Take));
        var paid = ((string[])["CshMvmntDtls", "SctiesMvmntDtls"])
            .SelectMany(part => message.All($"{Options}/{part}/DtDtls/PmtDt"))
            .Concat(message.All("IntrmdtScty/PstngDt"));
        var notice = new IssuerNotice(
            ReferenceOf(message),
            NoticeTerms.Of(message),
            [.. currencies.Distinct()],
            type is "REPL",
            message.All($"{Options}/CshMvmntDtls/{NoticeTerms.Received}/PctgPric").Any())
        {
            ExDate = message.At("CorpActnDtls/DtDtls/ExDvddDt") is null
                ? null
                : message.Date("CorpActnDtls/DtDtls/ExDvddDt"),
            PaymentDates = [.. paid.Select(it => it.Parent!.Date(it.Name.LocalName))],
        };

        message.CheckAllRead(Harmless);
        return notice;
    }

    /// <summary>A seev.031 cannot withdraw an event. A seev.039 does.</summary>
    public static WithdrawNotice ReadWithdrawal(Stream body)
    {
        var message = Iso.Read(body, "seev.039");

        return new(message.Word<Isin>("CorpActnGnlInf/FinInstrmId/ISIN"), ReferenceOf(message));
    }

    /// <param name="actions">What the notice would announce. None if it is refused anyway.</param>
    public void CheckDates(IReadOnlyList<CorporateAction> actions)
    {
        if (actions is not [var first, ..]) return;

        if (ExDate is not null && ExDate != first.ExDate)
            NoticeChecks.Bad("exDate", $"With that record date, ExDvddDt must be {first.ExDate?.Iso() ?? "left out"}.")
                .ThrowIfRefused();

        var days = actions.Select(action => action.PaymentDate).Distinct().ToList();
        if (PaymentDates.Except(days).Any())
            NoticeChecks.Bad(
                "paymentDate", $"With those dates, PmtDt must be {string.Join(" or ", days.Select(day => day.Iso()))}.")
                .ThrowIfRefused();
    }

    static string ReferenceOf(XElement message) =>
        message.At("CorpActnGnlInf/CorpActnEvtId")?.Take() is { Length: > 0 } reference
            ? reference
            : throw Problems.Malformed("CorpActnGnlInf/CorpActnEvtId is missing.");
}
