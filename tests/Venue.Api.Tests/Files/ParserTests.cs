using System.Reflection;
using System.Text;
using Venue.Api.Depository;

namespace Venue.Api.Tests.Files;

/// <summary>Seeded properties of every parser written here. The FIX gateway's are with its own tests.</summary>
public sealed class ParserTests
{
    const string Mt202 = "{1:F01BANKMTM0AXXX0000000000}{2:I202VENUMTM0XXXXN}{4:\n"
        + ":20:REF1\n:21:D261221ALFMTEUR\n:32A:261221EUR1000,50\n:58A:/DCA001\nBANKMTM0\n-}";

    const string Sese023 = $"""
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.09"><SctiesSttlmTxInstr><TxId>A1</TxId>
        <SttlmTpAndAddtlParams><SctiesMvmntTp>DELI</SctiesMvmntTp><Pmt>APMT</Pmt></SttlmTpAndAddtlParams>
        <TradDtls><TradDt><Dt><Dt>2026-12-21</Dt></Dt></TradDt>
        <SttlmDt><Dt><DtTm>2026-12-23T10:00:00+01:00</DtTm></Dt></SttlmDt></TradDtls>
        <FinInstrmId><ISIN>{Share}</ISIN></FinInstrmId>
        <QtyAndAcctDtls><SttlmQty><Qty><Unit>1000</Unit></Qty></SttlmQty></QtyAndAcctDtls>
        <RcvgSttlmPties><Pty1><Id><PrtryId><Id>BRVMT</Id></PrtryId></Id></Pty1></RcvgSttlmPties>
        <SttlmAmt><Amt Ccy="EUR">2480.00</Amt><CdtDbtInd>CRDT</CdtDbtInd></SttlmAmt></SctiesSttlmTxInstr></Document>
        """;

    static readonly Bic Depository = new("VENUMTM0XXX");

    static readonly string[] Words =
    [
        Share, "ALFMT", "ALFMTTRD001", "EUR", "BANKMTM0XXX", "MT84MALT011000012345MTLCAST001S", "5493001KJTIIGC8Y1R12",
        "10000001", "2027-01-29", "gtc", "2.4850", "2026-12-21T09:45:00.123+01:00", "act/360",
    ];

    [Theory]
    [MemberData(nameof(Reader.Names), MemberType = typeof(Reader))]
    public void However_a_table_is_saved_it_reads_as_the_clean_one_does(string name)
    {
        var reader = Reader.All[name];
        var clean = reader.Read(new Saver().Save(reader));

        foreach (var saver in Enumerable.Range(0, 300).Select(seed => Saver.Any(new Random(seed))))
        {
            string? read = null;
            var refusal = Record.Exception(() => read = reader.Read(saver.Save(reader)));

            Assert.True(read == clean, $"{saver}\n{refusal?.Message ?? $"{read}\n{clean}"}");
        }
    }

    [Theory]
    [MemberData(nameof(Reader.Names), MemberType = typeof(Reader))]
    public void A_mangled_table_is_read_or_refused(string name)
    {
        var reader = Reader.All[name];
        var workbook = new Saver { Workbook = true }.Save(reader);
        byte[] Text(Random random) => (Saver.Any(random) with { Workbook = false }).Save(reader);
        void Read(byte[] file) => reader.Parse(new MemoryStream(file));

        Mangler.Check(1500, mangler => mangler.Mangle(Text(mangler.Random)), Read);
        Mangler.Check(100, mangler => mangler.Mangle(workbook), Read);
        Mangler.Check(200, mangler => mangler.MangleInside(workbook), Read);
    }

    [Fact]
    public void A_mangled_SWIFT_message_is_read_or_refused() => Check(
        Mt202,
        bytes => BankAdvice.Read(Encoding.UTF8.GetString(bytes), Depository, [new(new("BANKMTM0XXX"), "DCA001")]));

    [Fact]
    public void A_mangled_ISO_20022_message_is_read_or_refused() =>
        Check(
            Sese023, bytes => IncomingInstruction.Read(new MemoryStream(bytes)).Terms(new(), new("ALFMT"), Depository));

    [Fact]
    public void A_mangled_notice_is_read_or_refused() =>
        Check(Sample.Text("seev031-premium.xml"), bytes => IssuerNotice.Read(new MemoryStream(bytes)));

    [Fact]
    public void A_mangled_word_is_read_or_not_by_every_type_that_is_one()
    {
        var parsers = typeof(Isin).Assembly.GetTypes()
            .Where(type => type.GetInterface("ITextValue`1") is not null && type.IsValueType)
            .Select(type => type.GetMethod("TryParse", [typeof(string), type.MakeByRefType()])!)
            .ToList();
        Assert.True(parsers.Count > 8);

        Mangler.Check(
            5000,
            mangler => mangler.Mangle(Encoding.UTF8.GetBytes(mangler.Random.GetItems(Words, 1)[0])),
            bytes =>
            {
                var text = Encoding.UTF8.GetString(bytes);
                _ = ApiJson.TryParse(text, out _);
                foreach (var parser in parsers)
                    parser.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [text, null], null);
            });
    }

    static void Check(string sound, Action<byte[]> read)
    {
        var bytes = Encoding.UTF8.GetBytes(sound);

        read(bytes);
        Mangler.Check(3000, mangler => mangler.Mangle(bytes), read);
    }
}
