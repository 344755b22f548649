using Venue.Api.Files;

namespace Venue.Api.Clearing;

/// <summary>A row for each date, in any order, and a column for each series. A cell may be empty or say N/A.</summary>
internal static class PriceFile
{
    /// <summary>A rarer currency must be in capitals, so that "Low" and "Bid" are not taken for one.</summary>
    public static string? CurrencyIn(string title) =>
        (title.All(char.IsAsciiLetterUpper) || Titles.UsualCurrencies.Contains(title.ToUpperInvariant()))
        && Currency.TryParse(title, out var currency)
        && currency != Currency.Eur
            ? currency.Code
            : null;

    /// <param name="seriesOf">The series that a column's title names, if any.</param>
    /// <returns>Each series, and the titles of the columns that gave none.</returns>
    public static (Dictionary<string, SortedList<LocalDate, decimal>> Series, List<string> Ignored) Read(
        Stream stream,
        string file,
        Func<string, string?> seriesOf,
        LocalDate today,
        DateOrder? order = null,
        ColumnMap? map = null,
        IEnumerable<string>? known = null)
    {
        using var table = new Table(stream, file, map, "date", "day", "time period");
        var dateColumn = table.Require("date", "day", "time period");
        string? SeriesIn(Column column) =>
            table.Header.NameOf(column) is { } name && name != $"Column {column.Index + 1}" ? seriesOf(name) : null;

        var wanted = table.Header.Columns
            .Where(column => column != dateColumn && SeriesIn(column) is not null)
            .ToDictionary(
                column => table.Header.Use(column, SeriesIn(column)!), _ => new Dictionary<LocalDate, decimal>());
        table.Header.Offer(known ?? []);
        if (wanted.Keys.GroupBy(SeriesIn).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new FileException(file, $"Two columns hold {twice.Key}. Remove one.");

        var (dates, numbers) = (new Dates(table, order, dateColumn), new Numbers(table, [.. wanted.Keys]));
        for (var rows = 1; table.Next(); rows++)
        {
            if (rows > Limits.ImportRows)
                throw Problems.TooLarge($"A file may have at most {Limits.ImportRows:N0} rows.");

            table.CheckRow();
            var date = dates.ReadDate(dateColumn) ?? throw table.Unexpected(dateColumn, "a date");
            if (date > today) throw table.Error(dateColumn, "is after today.");

            foreach (var (column, points) in wanted)
            {
                if (numbers.Read(column) is not { } exact) continue;

                var value = decimal.Round(exact, Price.Decimals);
                if (value is <= 0 or > Price.Highest)
                    throw table.Unexpected(column, $"above 0 and at most {Price.Highest:N0}");
                if (!points.TryAdd(date, value) && points[date] != value)
                    throw table.Error(column, $"differs from an earlier row for {date.Iso()}.");
            }
        }

        var filled = wanted.Where(each => each.Value.Count > 0).ToDictionary();
        return (
            filled.ToDictionary(
                each => SeriesIn(each.Key)!, each => new SortedList<LocalDate, decimal>(each.Value)),
            [.. table.Header.Report().Unused.Concat(wanted.Keys.Except(filled.Keys).Select(column => column.Title))]);
    }
}
