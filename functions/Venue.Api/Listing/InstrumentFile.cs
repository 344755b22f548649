using Venue.Api.Files;
using Venue.Engine.Listing;

namespace Venue.Api.Listing;

/// <summary>Reads instruments from a table. It knows the column names of Xetra's and Euronext's lists too.</summary>
internal sealed class InstrumentFile : IDisposable
{
    static readonly string[] SymbolNames = ["symbol", "mnemonic", "ticker"];
    static readonly string[] IsinNames = ["isin", "isin code"];

    readonly Column symbol, isin, name, currency, kind, tick, band, lot, referencePrice;
    readonly Column dynamicRange, staticRange, multiplier, coupon, frequency, issueDate, maturity;
    readonly Numbers numbers;
    readonly Dates dates;

    public InstrumentFile(Stream stream, string file, DateOrder? dateOrder)
    {
        Table = new Table(stream, file, [.. IsinNames, .. SymbolNames]);
        symbol = Table.Find(SymbolNames);
        isin = Table.Find(IsinNames);
        name = Table.Find("name", "instrument name", "instrument", "description");
        currency = Table.Find("currency", "ccy", "settlement currency");
        kind = Table.Find("class", "instrument type");
        tick = Table.Find("tick", "tick size");
        band = Table.Find("liquidity_band", "tick size band", "band");
        lot = Table.Find("lot", "lot size", "minimum tradable unit");
        referencePrice = Table.Find("reference_price", "closing price", "last price", "price");
        dynamicRange = Table.Find("dynamic_range");
        staticRange = Table.Find("static_range");
        multiplier = Table.Find("multiplier");
        coupon = Table.Find("coupon", "coupon rate");
        frequency = Table.Find("frequency", "coupon frequency");
        issueDate = Table.Find("issue_date");
        maturity = Table.Find("maturity", "maturity date");

        numbers = new Numbers(Table, tick, lot, referencePrice, dynamicRange, staticRange, multiplier, coupon);
        dates = new Dates(Table, dateOrder, issueDate, maturity);
    }

    public Table Table { get; }

    /// <summary>Every row, or an error at the first that is unfit. A row with no ISIN gets a made-up one.</summary>
    public static List<Admission> ReadAll(Stream stream, string name, DateOrder? dateOrder)
    {
        using var file = new InstrumentFile(stream, name, dateOrder);
        var (admissions, seen) = (new List<Admission>(), new HashSet<Isin>());

        while (file.Table.Next())
        {
            var admission = file.Read(Isin.WithCheckDigit($"XX{admissions.Count + 1:D9}"));
            if (admission.Check() is { } refusal)
                throw new FileException(name, refusal.Message, file.Table.Line, file.TitleOf(refusal));
            if (!seen.Add(admission.Instrument.Isin)) throw file.Table.Error(file.isin, "is on an earlier line too.");

            admissions.Add(admission);
        }

        return admissions;
    }

    /// <summary>The present row.</summary>
    public Admission Read(Isin? madeUpIsin = null)
    {
        Table.CheckRow();

        var code = Table.Value<Isin>(isin)
            ?? (Table[symbol].IsEmpty ? null : madeUpIsin)
            ?? throw Table.Unexpected(isin, Isin.Expected);
        var shortName = Table.Text(symbol) ?? code.ToString();
        var request = new NewInstrument(
            code,
            shortName,
            Table.Text(name) ?? shortName,
            ReadClass(),
            Table.Value<Currency>(currency) ?? Currency.Eur,
            numbers.Read(tick),
            ReadBand(),
            numbers.ReadInteger(lot),
            numbers.Read(referencePrice),
            numbers.Read(dynamicRange),
            numbers.Read(staticRange),
            numbers.Read(multiplier),
            numbers.Read(coupon),
            numbers.ReadInteger(frequency),
            dates.ReadDate(issueDate),
            dates.ReadDate(maturity));

        return request.ToAdmission();
    }

    public void Dispose() => Table.Dispose();

    string? TitleOf(Refusal refusal) => refusal.Field is { } field ? Table.Find(field).Title : null;

    InstrumentClass ReadClass() => Table.Text(kind)?.ToUpperInvariant() switch
    {
        null or "CS" or "SHARE" or "SHARES" or "STOCK" => InstrumentClass.Equity,
        "BOND" => InstrumentClass.CorporateBond,
        _ => Table.Word<InstrumentClass>(kind)!.Value,
    };

    /// <summary>
    /// Xetra writes ESMA_LB4 for band 4. Its own bands for funds lie past the regulation's finest, and get that.
    /// </summary>
    int? ReadBand() => Table.Text(band)?.ToUpperInvariant() switch
    {
        ['E', 'S', 'M', 'A', '_', 'L', 'B', >= '1' and <= '6' and var digit] => digit - '0',
        { } text when text.StartsWith("XETRA_LB", StringComparison.Ordinal) => TickTable.Bands,
        _ => numbers.ReadInteger(band),
    };
}
