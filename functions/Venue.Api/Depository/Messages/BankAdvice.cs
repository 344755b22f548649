using System.Globalization;
using System.Text.RegularExpressions;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>A bank's payment (MT 202) or refusal (MT 299) (Malta Stock Exchange Bye-laws, Appendix 7.7).</summary>
internal static partial class BankAdvice
{
    /// <summary>By their numbers. Those beyond 20, 21, 32, 52 and 58 give times, the route and remarks.</summary>
    static readonly string[] PaymentFields = ["20", "21", "13", "32", "52", "53", "54", "56", "57", "58", "72"];
    static readonly string[] RefusalFields = ["20", "21", "79"];

    /// <param name="depository">This one's BIC.</param>
    /// <param name="banks">Each participant's.</param>
    public static ICommand<CentralDepository> Read(string text, Bic depository, IReadOnlyList<Banking> banks)
    {
        if (Header().Matches(text) is not [var header])
            throw Problems.Malformed("The body must be one MT 202 or MT 299, with its blocks 1, 2 and 4.");

        if (NotSent().Match(text) is { Success: true } mark)
            throw Unpaid($"{mark.Value} says that SWIFT refused this message, or that it is only for training.");

        var (sender, isPayment) = (header.Groups["sender"].Value, header.Groups["type"].Value == "202");
        if (sender == depository.Code[..8]) throw Unpaid("The depository sent this message itself.");

        var fields = Field().Matches(text.ReplaceLineEndings("\n"))
            .ToLookup(match => match.Groups["tag"].Value, match => match.Groups["value"].Value.Trim());
        string Required(string tag) =>
            fields[tag].FirstOrDefault() ?? throw Problems.Malformed($"Field {tag} is missing.");

        foreach (var same in fields.GroupBy(field => field.Key[..2]))
        {
            if (!(isPayment ? PaymentFields : RefusalFields).Contains(same.Key))
                throw Problems.Refused(new("unsupported", $"Field {same.First().Key} is not supported."));

            if (same.Key is not "13" && same.Sum(field => field.Count()) > 1)
                throw Problems.Malformed($"Field {same.Key} is given twice.");
        }

        var reference = $"{sender} {Required("20")}";
        if (!isPayment) return new RejectDirectDebit(reference, Required("21"), Required("79"));

        var value = DatedAmount().Match(Required("32A"));
        if (!value.Success || !BankMessages.SwiftDate.Parse(value.Groups[1].Value).TryGetValue(default, out var date))
            throw Problems.Malformed("Field 32A must be a date, a currency and an amount, such as 261221EUR1000,50.");

        var amount = decimal.Parse(value.Groups[3].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var beneficiary = fields["58D"].FirstOrDefault() ?? Required("58A");
        var credited = Credited(beneficiary, hasBic: fields.Contains("58A"), depository, banks);
        var payers = fields["52A"].Concat(fields["52D"]).Select(AccountIn).OfType<string>();

        string[] names = credited is null ? [Required("21"), .. payers] : [credited];
        return new RecordFunds(reference, names, new(amount, new(value.Groups[2].Value)), date);
    }

    /// <summary>
    /// The beneficiary must be the depository, or a participant's cash account at the bank that is recorded for it.
    /// </summary>
    /// <returns>That cash account, if it is one.</returns>
    static string? Credited(string beneficiary, bool hasBic, Bic depository, IReadOnlyList<Banking> banks)
    {
        var (account, bank) = (AccountIn(beneficiary), hasBic ? beneficiary.Split('\n')[^1].Trim() : null);
        var holder = account is null ? null : banks.FirstOrDefault(it => it.CashAccount == account);
        bool Is(Bic? other) => Bic.TryParse(bank, out var named) && named.Code[..8] == other?.Code[..8];

        return Is(depository) || (holder is not null && (!hasBic || Is(holder.Bank) || Is(holder.Bic)))
            ? holder?.CashAccount
            : throw Unpaid(
                $"Field 58 names neither {depository} nor a participant's cash account: it pays someone else.");
    }

    static string? AccountIn(string party) => party.StartsWith('/') ? party.Split('\n')[0].Split('/')[^1].Trim() : null;

    static ProblemException Unpaid(string why) =>
        Problems.Refused(new("not-received", why, DepositoryRefusals.Article("Appendix 7.7")));

    /// <summary>As it was sent, the sender is in block 1. As it was delivered, it is in block 2.</summary>
    [GeneratedRegex(
        @"\{1:F01(?<sender>\w{8})\w{14}\}\s*\{2:I(?<type>202|299)|\{2:O(?<type>202|299)[0-9]{10}(?<sender>\w{8})")]
    private static partial Regex Header();

    [GeneratedRegex(
        @"^:(?<tag>[0-9]{2}[A-Z]?):(?<value>.*(\n[^:\-\n].*)*)", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Field();

    [GeneratedRegex("^([0-9]{6})([A-Z]{3})([0-9]{1,14},[0-9]{0,2})$")]
    private static partial Regex DatedAmount();

    /// <summary>A negative acknowledgement, or the trailer of a training message.</summary>
    [GeneratedRegex(@"\{451:[^0]\}|\{TNG:\}")]
    private static partial Regex NotSent();
}
