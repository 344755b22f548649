using System.Xml;
using System.Xml.Linq;
using Venue.Api.Depository;
using Venue.Api.Files;
using Venue.Engine.Billing;

namespace Venue.Api.Billing;

/// <summary>An ISO 20022 statement (camt.053) of any version.</summary>
internal static class CamtStatement
{
    static readonly string[] Texts = ["Ustrd", "Ref", "Nb", "AddtlRmtInf"];

    public static IEnumerable<BankRow> Read(Stream body)
    {
        foreach (var entry in Iso.Read(body, "camt.053").All("Stmt/Ntry"))
        {
            var line = ((IXmlLineInfo)entry).LineNumber;
            List<BankRow> rows;

            try
            {
                rows = Rows(entry, line);
            }
            catch (ProblemException unfit)
            {
                throw new FileException(BankStatement.Name, unfit.Message, line);
            }

            foreach (var row in rows) yield return row;
        }
    }

    static List<BankRow> Rows(XElement entry, int line)
    {
        var outcome = (Text(entry, "Sts"), Text(entry, "CdtDbtInd"), Text(entry, "RvslInd")) switch
        {
            (null, _, _) => throw Problems.Malformed("The entry has no Sts."),
            (not "BOOK", _, _) => RowOutcome.Pending,
            (_, "CRDT", _) => RowOutcome.Unmatched,
            (_, "DBIT", "true" or "1") => RowOutcome.Reversed,
            (_, "DBIT", _) => RowOutcome.Outgoing,
            _ => throw Problems.Malformed("CdtDbtInd must be CRDT or DBIT."),
        };
        if (outcome is RowOutcome.Pending) return [new(line, outcome)];

        var (whole, parts) = (AmountOf(entry, "Amt"), entry.All("NtryDtls/TxDtls").ToList());
        if (whole is not { } money) throw Problems.Malformed("The entry has no Amt.");
        if (money.Amount == 0) return [new(line, RowOutcome.NoPayment)];

        // A batch is one payment for each of its parts, if they add up to it.
        var shares = parts.ConvertAll(part => Text(part, "CdtDbtInd") is "DBIT"
            ? null
            : AmountOf(part, "Amt") ?? AmountOf(part, "AmtDtls/TxAmt/Amt"));
        var isBatch = parts.Count > 1
            && shares.TrueForAll(share => share?.Currency == money.Currency)
            && shares.Sum(share => share!.Value.Amount) == money.Amount;

        if (!isBatch) return [new(line, outcome, Payment(entry, parts, money))];

        var payments = parts.Select((part, index) => Payment(entry, [part], shares[index]!.Value, place: index + 1));
        return [.. payments.Select(payment => new BankRow(line, outcome, payment))];
    }

    /// <param name="place">Of a part within its batch.</param>
    static Payment Payment(XElement entry, List<XElement> parts, Money money, int? place = null)
    {
        string[] dates =
            [.. ((string[])["ValDt", "BookgDt"]).Where(path => entry.At(path) is not null).DefaultIfEmpty("BookgDt")];
        var own = parts is [var only] ? Text(only, "Refs/AcctSvcrRef") : null;
        var shared = BankStatement.Reference(Text(entry, "AcctSvcrRef"));
        var reference = place is null ? shared is "" ? own : shared : own ?? (shared is "" ? "" : $"{shared}/{place}");

        var remittance = parts.SelectMany(part => part.All("RmtInf")).Descendants()
            .Where(it => Texts.Contains(it.Name.LocalName))
            .Select(it => it.Value);
        var others = parts.SelectMany(part => new[] { Text(part, "AddtlTxInf"), Text(part, "Refs/EndToEndId") })
            .Append(place is null ? Text(entry, "AddtlNtryInf") : null)
            .Select(BankStatement.Reference);
        var senders = parts.Select(part => Text(part, "RltdPties/Dbtr/Nm") ?? Text(part, "RltdPties/Dbtr/Pty/Nm"));

        // Money that is booked has arrived, even if it bears interest only from a later day.
        return new Payment(
            BankStatement.Reference(reference),
            dates.Min(entry.Date),
            money.Amount,
            money.Currency,
            BankStatement.OneLine(remittance.Concat(others)) is { } text
                ? Iso.Cut(text, Engine.Finance.Text.LongestNote)
                : null,
            senders.Distinct().ToList() is [var sender] ? BankStatement.OneLine(sender) : null);
    }

    static Money? AmountOf(XElement parent, string path) => parent.At(path) is not { } amount ? null
        : Currency.TryParse((string?)amount.Attribute("Ccy"), out var currency)
            ? new Money(parent.Number(path), currency)
        : throw Problems.Malformed($"{path} needs its Ccy.");

    static string? Text(XElement parent, string path) => parent.At(path)?.Value.Trim();
}
