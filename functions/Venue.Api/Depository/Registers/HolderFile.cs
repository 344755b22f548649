using Venue.Api.Files;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>Reads an issuer's list of holders. A row names an account, or a holder for whom one is opened.</summary>
internal sealed class HolderFile
{
    static readonly string[] QuantityNames = ["quantity", "holding", "shares", "nominal", "balance"];

    readonly Table table;
    readonly Column account, name, jointHolder, identity, address, residence, iban, tax, quantity;
    readonly Numbers numbers;

    HolderFile(Table table)
    {
        this.table = table;
        quantity = table.Require(QuantityNames);
        account = table.Find("account", "account number", "account no");
        name = table.Find("name", "holder");
        jointHolder = table.Find("joint holder", "second holder");
        identity = table.Find("identity number", "id card", "passport", "company number");
        address = table.Find("address");
        residence = table.Find("residence", "country");
        iban = table.Find("iban");
        tax = table.Find("withhold tax");
        numbers = new Numbers(table, quantity);
    }

    /// <summary>A direct holder keeps one account across registers, if both name and identity number agree.</summary>
    public static string IdentityOf(Account it) => $"{it.Name}\n{it.Details.IdentityNumber}".ToUpperInvariant();

    public static (List<Allotment> Holdings, List<Account> Opened) Read(
        Stream body, HashSet<AccountId> known, ILookup<string, AccountId> byIdentity)
    {
        using var table = new Table(body, "The file", QuantityNames);
        var (file, holdings, opened) =
            (new HolderFile(table), new List<Allotment>(), new Dictionary<string, Account>());

        AccountId AccountOf(Account holder)
        {
            var key = holder.Details.IdentityNumber is null ? holder.Id.Code : IdentityOf(holder);
            if (byIdentity.Contains(key)) return byIdentity[key].First();

            opened.TryAdd(key, holder);
            return opened[key].Id;
        }

        while (table.Next())
        {
            if (holdings.Count == Limits.ImportRows)
                throw Problems.TooLarge($"A file may have at most {Limits.ImportRows:N0} rows. Load it in parts.");

            table.CheckRow();
            var named = table.Value<AccountId>(file.account);
            if (named is { } id && !known.Contains(id)) throw table.Error(file.account, "is not an account here.");

            holdings.Add(new Allotment(named ?? AccountOf(file.Holder()), file.Quantity()));
        }

        return holdings.Count > 0
            ? (holdings, [.. opened.Values])
            : throw new FileException(table.File, "It has no rows under its header.");
    }

    long Quantity() =>
        numbers.Read(quantity, whole: true) is > 0 and <= DepositoryRefusals.LargestQuantity and var number
        && decimal.IsInteger(number)
            ? (long)number
            : throw table.Unexpected(quantity, "a whole number above 0");

    Account Holder()
    {
        var first = OneLine(name) ?? throw new FileException(table.File, "Give an account or a name.", table.Line);
        var withholds = table.Text(tax)?.ToUpperInvariant() switch
        {
            null or "NO" or "N" or "FALSE" or "0" => false,
            "YES" or "Y" or "TRUE" or "1" => true,
            _ => throw table.Unexpected(tax, "yes or no"),
        };
        var details = new HolderDetails(
            OneLine(jointHolder) is { } second ? [first, second] : [first],
            table.Text(identity),
            OneLine(address),
            table.Text(residence),
            table.Value<Iban>(iban),
            withholds);
        var kind = details.Holders.Count > 1 ? AccountKind.Joint : AccountKind.Individual;

        return details.Check(kind) is { } refusal
            ? throw new FileException(table.File, refusal.Message, table.Line)
            : new Account(AccountRoutes.NewNumber(), kind, details);
    }

    string? OneLine(Column column) => table.Text(column)?.ReplaceLineEndings(" ").Replace('\t', ' ');
}
