using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Venue.Engine.Depository;
using Venue.Runtime.Depository;
using static Venue.Api.Depository.Iso;

namespace Venue.Api.Depository;

/// <summary>MT 204 and pacs.009 out, MT 202 and MT 299 in (Malta Stock Exchange Bye-laws, Appendix 7.7).</summary>
internal static partial class BankMessages
{
    static readonly LocalDatePattern SwiftDate =
        LocalDatePattern.CreateWithInvariantCulture("yyMMdd").WithTwoDigitYearMax(79);

    public static IResult DirectDebit(BankOrder it, Bic depository)
    {
        var amount = it.Amount.Amount.ToString("0.00", CultureInfo.InvariantCulture).Replace('.', ',');
        var bank = it.Banking.Bank ?? throw Problems.Refused(
            Refusal.Conflict("no-bank", $"No payment bank was recorded for {it.Participant}."));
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
        var it = message.Order;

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
                E("PmtId/EndToEndId", it.Reference),
                Amount("IntrBkSttlmAmt", it.Amount.Amount, it.Amount.Currency),
                E("IntrBkSttlmDt", it.ValueDate.Iso()),
                E("Dbtr/FinInstnId/BICFI", depository.Code),
                E("CdtrAgt/FinInstnId/BICFI", it.Banking.Bank?.Code),
                E("Cdtr/FinInstnId/Nm", Cut(it.Name, 140)),
                If(it.Banking.CashAccount is not null, "CdtrAcct/Id/Othr/Id", it.Banking.CashAccount))));
    }

    public static ICommand<CentralDepository> Read(string text)
    {
        if (Header().Matches(text) is not [var header])
            throw Problems.Malformed("The body must be one MT 202 or MT 299, with its blocks 1, 2 and 4.");

        var fields = Field().Matches(text.ReplaceLineEndings("\n"))
            .ToLookup(match => match.Groups["tag"].Value, match => match.Groups["value"].Value.Trim());
        string Required(string tag) =>
            fields[tag].FirstOrDefault() ?? throw Problems.Malformed($"Field {tag} is missing.");

        var reference = $"{header.Groups["sender"].Value} {Required("20")}";
        if (header.Groups["type"].Value == "299")
            return new RejectDirectDebit(reference, Required("21"), Required("79"));

        var value = DatedAmount().Match(Required("32A"));
        if (!value.Success || !SwiftDate.Parse(value.Groups[1].Value).TryGetValue(default, out var date))
            throw Problems.Malformed("Field 32A must be a date, a currency and an amount, such as 261221EUR1000,50.");

        var amount = decimal.Parse(value.Groups[3].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var accounts = ((string[])["58A", "58D", "52A", "52D"]).SelectMany(tag => fields[tag])
            .Where(field => field.StartsWith('/'))
            .Select(field => field.Split('\n')[0].Split('/')[^1]);

        return new RecordFunds(reference, [Required("21"), .. accounts], new(amount, new(value.Groups[2].Value)), date);
    }

    /// <summary>A BIC with a terminal's letter before its branch.</summary>
    static string Terminal(Bic bic, char letter) => bic.Code.Insert(8, $"{letter}");

    /// <summary>As it was sent, the sender is in block 1. As it was delivered, it is in block 2.</summary>
    [GeneratedRegex(
        @"\{1:F01(?<sender>\w{8})\w{14}\}\s*\{2:I(?<type>202|299)|\{2:O(?<type>202|299)[0-9]{10}(?<sender>\w{8})")]
    private static partial Regex Header();

    [GeneratedRegex(
        @"^:(?<tag>[0-9]{2}[A-Z]?):(?<value>.*(\n[^:\-\n].*)*)", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Field();

    [GeneratedRegex("^([0-9]{6})([A-Z]{3})([0-9]{1,14},[0-9]{0,2})$")]
    private static partial Regex DatedAmount();

    [GeneratedRegex("[^A-Za-z0-9 .,()'+]")]
    private static partial Regex NotSwift();
}
