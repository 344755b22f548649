using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Venue.Engine.Depository;
using Venue.Runtime.Depository;
using static Venue.Api.Depository.Iso;

namespace Venue.Api.Depository;

/// <summary>MT 204 and pacs.009 to the banks (Malta Stock Exchange Bye-laws, Appendix 7.7).</summary>
internal static partial class BankMessages
{
    public static readonly LocalDatePattern SwiftDate =
        LocalDatePattern.CreateWithInvariantCulture("yyMMdd").WithTwoDigitYearMax(79);

    public static IResult DirectDebit(BankOrder it, Bic depository)
    {
        var amount = it.Amount.Amount.ToString("0.00", CultureInfo.InvariantCulture).Replace('.', ',');
        var bank = BankOf(it);
        string[] lines =
        [
            $"{{1:F01{Terminal(depository, 'A')}0000000000}}{{2:I204{Terminal(bank, 'X')}N}}{{4:",
            $":20:{it.Reference}",
            $":19:{amount}",
            $":30:{SwiftDate.Format(it.ValueDate)}",
            $":58A:{depository}",
            $":20:{it.Reference}",
            $":32B:{it.Amount.Currency}{amount}",
            $":53D:/{it.Banking.CashAccount ?? it.Participant.Code}",
            Cut($"{it.Participant} {NotSwift().Replace(it.Name, ".")}", 35),
            "-}",
        ];

        return TypedResults.Bytes(
            Encoding.ASCII.GetBytes(string.Join("\r\n", lines)), "text/plain", $"{it.Reference}.fin");
    }

    public static IResult Payment(BankMessage message, Bic depository)
    {
        var (it, bank) = (message.Order, BankOf(message.Order));
        var account = it.Banking.CashAccount;

        return File("pacs.009.001.08", E(
            "FICdtTrf",
            E(
                "GrpHdr",
                E("MsgId", it.Reference),
                E("CreDtTm", ApiJson.Format(message.Time)),
                E("NbOfTxs", 1),
                E("SttlmInf/SttlmMtd", "CLRG")),
            E(
                "CdtTrfTxInf",
                E("PmtId", E("InstrId", it.Reference), E("EndToEndId", it.Reference), E("UETR", Uetr(it, depository))),
                Amount("IntrBkSttlmAmt", it.Amount.Amount, it.Amount.Currency),
                E("IntrBkSttlmDt", it.ValueDate.Iso()),
                E("InstgAgt/FinInstnId/BICFI", depository.Code),
                E("InstdAgt/FinInstnId/BICFI", bank.Code),
                E("Dbtr/FinInstnId/BICFI", depository.Code),
                E("CdtrAgt/FinInstnId/BICFI", bank.Code),
                E(
                    "Cdtr/FinInstnId",
                    If(it.Banking.Bic is not null, "BICFI", it.Banking.Bic?.Code),
                    E("Nm", Cut(it.Name, 140))),
                Iban.TryParse(account, out var iban)
                    ? E("CdtrAcct/Id/IBAN", iban.Code)
                    : If(account is not null, "CdtrAcct/Id/Othr/Id", account))));
    }

    static Bic BankOf(BankOrder it) => it.Banking.Bank
        ?? throw Problems.Refused(Refusal.Conflict("no-bank", $"No payment bank was recorded for {it.Participant}."));

    /// <summary>The payment's id from end to end. It has the form of a random UUID, and is the same each time.</summary>
    static string Uetr(BankOrder it, Bic depository)
    {
        var hash = Secrets.Hash($"{depository} {it.Reference}").ToLowerInvariant();

        return $"{hash[..8]}-{hash[8..12]}-4{hash[13..16]}-8{hash[17..20]}-{hash[20..32]}";
    }

    /// <summary>A BIC with a terminal's letter before its branch.</summary>
    static string Terminal(Bic bic, char letter) => bic.Code.Insert(8, $"{letter}");

    [GeneratedRegex("[^A-Za-z0-9 .,()'+]")]
    private static partial Regex NotSwift();
}
