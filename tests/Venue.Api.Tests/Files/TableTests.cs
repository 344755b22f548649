using System.Text;
using ClosedXML.Excel;
using Venue.Api.Files;
using Venue.Api.Listing;
using Venue.Engine.Listing;

namespace Venue.Api.Tests.Files;

public sealed class TableTests
{
    const string Clean =
        "symbol,name,class,lot,reference_price,maturity\nAAA,Café plc,corporate-bond,1000,1234.5,2031-06-15\n";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("iso-8859-1", false)]
    public void Encodings_read_alike(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(Read(Clean), Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("Symbol;Name;Class;Lot;Reference Price;Maturity\r\nAAA;Café plc;Corporate Bond;1.000;1.234,50;15.06.2031\r\n")]
    [InlineData("symbol\tname\tclass\tlot\treferencePrice\tmaturity\r AAA \tCafé plc\tCORPORATE_BOND\t1 000\t1'234.5\t15/06/31")]
    [InlineData("Bonds, June\n\nsymbol,name,class,lot,price,maturity\nAs of today\n,,,,,\nAAA, \"Café plc\",bond,\"1,000\",\"1,234.50\",6/15/2031\n\n")]
    [InlineData("maturity|symbol|name|class|lot|price|note\n15-Jun-2031|AAA|Café plc|bond|1000.0|€1234.5|x|||")]
    public void Spellings_read_alike(string text) => Assert.Equal(Read(Clean), Read(text));

    /// <summary>A detector's best guess at so short a file is often another code page.</summary>
    [Theory]
    [InlineData("Café")]
    [InlineData("Zoë Borg")]
    [InlineData("O’Brien – €5")]
    [InlineData("A\u00a0B")]
    [InlineData("Ørsted Société Générale Müller São Peña")]
    [InlineData("Żebbuġ")]
    [InlineData("Ħal Għaxaq")]
    [InlineData("Сбербанк")]
    [InlineData("トヨタ 自動車")]
    [InlineData("中国")]
    [InlineData("Ελλάδα")]
    public void A_name_reads_the_same_in_every_documented_encoding_wherever_it_stands(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var plain = string.Concat(Enumerable.Range(0, 9000).Select(row => $"S{row},Plain\n"));
        var files =
            from encoding in ((string[])["utf-8", "utf-16", "utf-16BE", "windows-1252"]).Select(Encoding.GetEncoding)
            where encoding.GetString(encoding.GetBytes(name)) == name
            from mark in new[] { encoding.GetPreamble(), [] }
            from rows in new[] { "", plain, plain.Replace("Plain", name) }
            select (byte[])[.. mark, .. encoding.GetBytes($"symbol,name\n{rows}A,{name}\n")];

        Assert.All(files, file => Assert.Equal(name, Read(file)[^1].Instrument.Name));
    }

    [Fact]
    public void A_workbook_reads_alike()
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();
        sheet.Cell("B3").InsertData(new object[][]
        {
            ["Symbol", "Name", "Class", "Lot", "Price", "Maturity"],
            ["AAA", "Café plc", "bond", 1000, 1234.5, new DateTime(2031, 6, 15)],
        });
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);

        Assert.Equal(Read(Clean), Read(bytes.ToArray()));
    }

    [Theory]
    [InlineData("symbol;price\nA;1,234", "line 2, column 'price': '1,234' could be a decimal or 1234")]
    [InlineData("symbol,class,maturity\nA,bond,01/02/2031", "line 2, column 'maturity': '01/02/2031' could be day first or month first")]
    [InlineData("symbol,price\nA,2,50", "line 2: The row has 3 cells and the header 2")]
    [InlineData("symbol,name\nA,12\" pipes\nB,B plc\nC,8\" pipes", "line 2: A quotation mark is not closed")]
    [InlineData("symbol,tick\nA,0", "line 2, column 'tick': The tick must be")]
    [InlineData("", "No header was found")]
    [InlineData("symbol,name,name\nA,B,C", "line 1, column 'name'")]
    [InlineData("symbol,Gattung\nA,Bond", "column 'Gattung': 'Bond' may be its class")]
    [InlineData("symbol,Stückelung\nA,500", "column 'Stückelung': '500' may be its lot")]
    [InlineData("symbol,Währung\nA,USD", "column 'Währung': 'USD' may be its currency")]
    [InlineData("symbol,coupon\nA,5", "column 'coupon': 'coupon' is only for a bond")]
    public void What_is_unclear_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FileException>(() => Read(text)).Message);

    static List<Admission> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    static List<Admission> Read(byte[] bytes) => InstrumentFile.ReadAll(new MemoryStream(bytes), "file", null);
}
