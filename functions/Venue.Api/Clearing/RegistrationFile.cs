using Venue.Api.Files;
using Venue.Engine.Clearing;
using Venue.Engine.Trading;

namespace Venue.Api.Clearing;

/// <summary>The names in which a participant's Spanish trades are to be registered.</summary>
internal static class RegistrationFile
{
    const int MostRows = 1000;

    public static List<RegistrationRow> Read(Stream file, DateOrder? order, ColumnMap? map = null)
    {
        using var table = new Table(file, "The file", map, "isin");
        var (isin, date, side) =
            (table.Require("isin"), table.Require("trade date", "date"), table.Require("side", "direction"));
        var (quantity, name) = (table.Require("quantity", "shares"), table.Require("name", "registration name"));
        var (account, dates, numbers) =
            (table.Find("account"), new Dates(table, order, date), new Numbers(table, quantity));
        var rows = new List<RegistrationRow>();
        Column[] mayBeAccount =
            account.IsPresent ? [] : [.. table.Header.Unread.Where(it => Titles.Mentions(it.Title, "acc", "capacity"))];

        while (table.Next())
        {
            if (rows.Count == MostRows)
                throw Problems.TooLarge($"A file has at most {MostRows:N0} rows.");

            table.CheckRow();
            table.CheckUnread(mayBeAccount, "the account, house or client");
            var units = numbers.ReadInteger(quantity) is > 0 and { } count
                ? count
                : throw table.Unexpected(quantity, "above 0");
            rows.Add(new RegistrationRow(
                table.Value<Isin>(isin) ?? throw table.Unexpected(isin, Isin.Expected),
                dates.ReadDate(date) ?? throw table.Unexpected(date, "a date"),
                table.Word<ClearingAccount>(account) ?? ClearingAccount.House,
                table.Text(name) ?? throw table.Unexpected(name, "a BIC or a COD number"),
                (table.Word<Side>(side) ?? throw table.Unexpected(side, "buy or sell")) is Side.Buy ? units : -units));
        }

        return rows;
    }
}
