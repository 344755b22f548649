using Venue.Api.Files;
using Venue.Engine.Depository;

namespace Venue.Api.Depository;

/// <summary>Reads an issuer's list of holders. A row names an account, or a holder for whom one is opened.</summary>
internal sealed class HolderFile
{
    static readonly string[] QuantityNames =
        ["quantity", "holding", "shares", "nominal", "balance", "number of shares", "no of shares", "shares held"];

    readonly Table table;
    readonly Column account, name, jointHolder, identity, address, residence, iban, tax, quantity;
    readonly Column[] mayBeEncumbrance, mayBeTax;
    readonly Numbers numbers;

    HolderFile(Table table)
    {
        this.table = table;
        quantity = table.Require(QuantityNames);
        account = table.Find("account", "account number", "account no");
        name = table.Find("name", "holder", "holder name", "shareholder", "shareholder name", "full name");
        jointHolder = table.Find("joint holder", "second holder");
        identity = table.Find("identity number", "id card", "passport", "company number", "id number");
        address = table.Find("address");
        residence = table.Find("residence", "country");
        iban = table.Find("iban", "bank account");
        tax = table.Find("withhold tax", "withholding tax");
        numbers = new Numbers(table, quantity);
        mayBeEncumbrance = [.. table.Header.Unread.Where(Doubts.MayBeEncumbrance)];
        mayBeTax = tax.IsPresent ? [] : [.. table.Header.Unread.Where(it => Titles.Mentions(it.Title, "withh"))];
    }

    /// <summary>A direct holder keeps one account across registers, if both name and identity number agree.</summary>
    static string IdentityOf(Account it) => $"{it.Name}\n{it.Details.IdentityNumber}".ToUpperInvariant();

    public static (List<Allotment> Holdings, List<Account> Opened) Read(
        Stream body, IReadOnlyDictionary<AccountId, Account> known, ColumnMap? map = null)
    {
        using var table = new Table(body, "The file", map, QuantityNames);
        var byIdentity = known.Values.Where(it => it is { Participant: null, Details.IdentityNumber: not null })
            .ToLookup(IdentityOf);
        var (file, holdings, opened) =
            (new HolderFile(table), new List<Allotment>(), new Dictionary<string, Account>());

        Account AccountOf(Account holder)
        {
            var key = holder.Details.IdentityNumber is null ? holder.Id.Code : IdentityOf(holder);
            if (byIdentity.Contains(key)) return byIdentity[key].First();

            opened.TryAdd(key, holder);
            return opened[key];
        }

        while (table.Next())
        {
            if (holdings.Count == Limits.ImportRows)
                throw Problems.TooLarge($"A file may have at most {Limits.ImportRows:N0} rows. Load it in parts.");

            table.CheckRow();
            table.CheckUnread(file.mayBeTax, "whether tax is withheld");
            table.CheckUnread(
                file.mayBeEncumbrance,
                "a pledge or another restriction, which a file cannot record: enter each on its account after the load");

            var holder = table.Value<AccountId>(file.account) is not { } id ? AccountOf(file.Holder())
                : known.GetValueOrDefault(id) ?? throw table.Error(file.account, "is not an account here.");

            file.CheckAgrees(holder);
            holdings.Add(new Allotment(holder.Id, file.Quantity()));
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

    /// <summary>A file does not amend an account, so what it says of one must be what the account says.</summary>
    void CheckAgrees(Account it)
    {
        static IEnumerable<string> Words(string? text) =>
            (text ?? "").Split([' ', ',', '\n', '\r', '\t']).Select(Titles.Plain).Where(word => word.Length > 0);

        var details = it.Details;
        (Column Column, string? Known)[] texts =
        [
            (name, it.Name), (jointHolder, it.Name), (identity, details.IdentityNumber),
            (address, details.Address), (residence, details.Residence),
        ];

        var differs = texts.Where(each => Words(table.Text(each.Column)).Except(Words(each.Known)).Any())
            .Select(each => each.Column)
            .FirstOrDefault()
            ?? (table.Value<Iban>(iban) is { } given && given != details.Iban ? iban : null)
            ?? (Withholds() is { } withholds && withholds != details.WithholdTax ? tax : null);

        if (differs is not null)
            throw table.Error(differs, $"is not what account {it.Id} has. Amend the account, or empty this cell.");
    }

    bool? Withholds() => table.Text(tax)?.ToUpperInvariant() switch
    {
        null => null,
        "NO" or "N" or "FALSE" or "0" => false,
        "YES" or "Y" or "TRUE" or "1" => true,
        _ => throw table.Unexpected(tax, "yes or no"),
    };

    Account Holder()
    {
        var first = OneLine(name) ?? throw new FileException(table.File, "Give an account or a name.", table.Line);

        var details = new HolderDetails(
            OneLine(jointHolder) is { } second ? [first, second] : [first],
            table.Text(identity),
            OneLine(address),
            table.Text(residence),
            table.Value<Iban>(iban),
            Withholds() ?? false);
        var kind = details.Holders.Count > 1 ? AccountKind.Joint : AccountKind.Individual;

        return details.Check(kind) is { } refusal
            ? throw new FileException(table.File, refusal.Message, table.Line)
            : new Account(AccountRoutes.NewNumber(), kind, details);
    }

    string? OneLine(Column column) => table.Text(column)?.ReplaceLineEndings(" ").Replace('\t', ' ');
}
