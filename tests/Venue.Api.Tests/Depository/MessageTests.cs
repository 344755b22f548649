using System.Xml.Linq;
using System.Xml.Schema;

namespace Venue.Api.Tests.Depository;

public sealed class MessageTests
{
    static string Instruction(string movement, string parties, string other, string way) => $"""
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.11"><SctiesSttlmTxInstr>
          <TxId>REF1</TxId>
          <SttlmTpAndAddtlParams><SctiesMvmntTp>{movement}</SctiesMvmntTp><Pmt>APMT</Pmt></SttlmTpAndAddtlParams>
          <TradDtls>
            <TradDt><Dt><Dt>2026-12-21</Dt></Dt></TradDt><SttlmDt><Dt><Dt>2026-12-21</Dt></Dt></SttlmDt>
          </TradDtls>
          <FinInstrmId><ISIN>{Share}</ISIN></FinInstrmId>
          <QtyAndAcctDtls><SttlmQty><Qty><Unit>10</Unit></Qty></SttlmQty></QtyAndAcctDtls>
          <SttlmParams><SctiesTxTp><Cd>TRAD</Cd></SctiesTxTp></SttlmParams>
          <{parties}><Pty1><Id><PrtryId><Id>{other}</Id><Issr>VENUE</Issr></PrtryId></Id></Pty1></{parties}>
          <SttlmAmt><Amt Ccy="EUR">24.80</Amt><CdtDbtInd>{way}</CdtDbtInd></SttlmAmt>
        </SctiesSttlmTxInstr></Document>
        """;

    static string Sale => Instruction("DELI", "RcvgSttlmPties", "BRVMT", "CRDT");

    static Task<Answer> Send(Client by, string xml) => by.Post("/settlements/sese.023", new StringContent(xml));

    [Fact]
    public async Task Two_sese023_match_and_settle_once_and_a_dtd_or_a_large_message_is_refused()
    {
        await using var venue = await Start();

        (await Send(venue.Alfa, $"<!DOCTYPE Document [<!ENTITY a \"b\">]>{Sale}")).Refused(400, "malformed");
        (await Send(venue.Alfa, Sale + new string(' ', 256 * 1024))).Refused(413, "too-large");
        Assert.Contains(
            "FinInstrmId/ISIN", (await Send(venue.Alfa, Sale.Replace(Share, "X"))).Refused(400, "malformed").Body);

        Assert.Contains("<Umtchd>", (await Send(venue.Alfa, Sale)).Body);
        Assert.Contains(
            "<Mtchd />", (await Send(venue.Bravo, Instruction("RECE", "DlvrgSttlmPties", "ALFMT", "DBIT"))).Body);
        (await Send(venue.Alfa, Sale)).Refused(409, "repeated-message");
        Assert.Equal(["REF1 settled 24.80"], (await venue.Alfa.Get("/settlements")).Each("reference status amount"));
    }

    [Fact]
    public async Task A_net_debit_goes_out_as_an_mt204_and_the_banks_mt299_and_mt202_are_each_taken_once()
    {
        const string Debit = "D261223INDMTUSD";

        await using var venue = await Start();
        var buyer = await WithDollarTrade(venue);
        Task<Answer> Bank(string type, string fields) => venue.Operator.Post(
            "/bank-messages",
            new StringContent($"{{1:F01BANKMTMTAXXX0000000000}}{{2:I{type}VENUMTM0XXXXN}}{{4:\r\n{fields}\r\n-}}"));

        await venue.MoveTo("2026-12-23T10:00");
        Assert.Contains(
            $":20:{Debit}\r\n:32B:USD35,00\r\n:53D:/DCA001\r\n", (await venue.Operator.Get($"/bank-messages/{Debit}"))
                .Body);

        (await Bank("299", $":20:N1\r\n:21:{Debit}\r\n:79:Insufficient\r\nfunds")).Succeeded();
        Assert.Equal(["Insufficient\nfunds"], (await buyer.Get("/bank-messages")).Each("rejection"));

        var payment = $":20:P1\r\n:21:{Debit}\r\n:32A:261223USD35,\r\n:58A:VENUMTM0";
        (await Bank("202", payment)).Succeeded();
        (await Bank("202", payment)).Refused(409, "repeated-message");
        await venue.MoveTo("2026-12-23T12:00");
        Assert.Equal(["settled"], (await buyer.Get("/settlements")).Each("status"));
    }

    [Fact]
    public async Task Every_message_out_is_valid_against_its_official_schema()
    {
        var folder = Checkout.OutsideData("iso20022");
        await using var venue = await Start();
        var staff = venue.Operator;
        var schemas = new XmlSchemaSet();
        async Task Check(string path)
        {
            var document = XDocument.Parse((await staff.Get(path)).Succeeded().Body);
            var name = document.Root!.Name.NamespaceName;
            if (!schemas.Contains(name)) schemas.Add(null, Path.Combine(folder, $"{name.Split(':')[^1]}.xsd"));

            document.Validate(schemas, (_, error) => Assert.Fail($"{path}: {error.Message}"));
        }

        await WithDollarTrade(venue);
        (await Send(venue.Alfa, Sale)).Succeeded();
        (await venue.Bravo.Order("sell", 100, 101.2m, Bond)).Succeeded();
        (await venue.Alfa.Order("buy", 100, 101.2m, Bond)).Succeeded();
        string[] kinds = ["dividend", "bonus", "split", "rights", "optional-dividend"];
        foreach (var (number, kind) in kinds.Index())
        {
            var (isin, interim) =
                (Isin.WithCheckDigit($"ZZ00000000{number + 1}"), Isin.WithCheckDigit($"ZY00000000{number}"));
            var notice = new
            {
                kind,
                isin = $"{isin}",
                recordDate = "2026-12-31",
                amount = kind.EndsWith("dividend", StringComparison.Ordinal) ? 0.1 : (double?)null,
                taxRate = kind.EndsWith("dividend", StringComparison.Ordinal) ? 15 : 0,
                @new = number > 0 ? 2 : (int?)null,
                old = number > 0 ? 3 : (int?)null,
                price = number > 0 ? 1 : (int?)null,
                interim = number > 2 ? $"{interim}" : null,
                deadline = number > 2 ? "2027-01-18" : null,
            };
            (await staff.Post("/corporate-actions", notice)).Succeeded();
        }

        var call = new { kind = "redemption", isin = Bond, recordDate = "2026-12-31", amount = 100 };
        (await staff.Post("/corporate-actions", call)).Succeeded();
        var cash = new { reference = "F", amount = 1, currency = "EUR" };
        (await staff.Post("/depository/participants/INDMT/funding", cash)).Succeeded();

        foreach (var time in new[] { "2026-12-21T11:00", "2026-12-23T17:00", "2027-01-04T10:00" })
        {
            await venue.MoveTo(time);
            foreach (var it in (await staff.Get("/settlements")).Items)
            {
                await Check($"/settlements/{it["id"]}/sese.023");
                await Check($"/settlements/{it["id"]}/sese.024");
                if (it.Text("status") == "settled") await Check($"/settlements/{it["id"]}/sese.025");
            }
        }

        foreach (var it in (await staff.Get("/corporate-actions")).Items)
        {
            await Check($"/corporate-actions/{it["id"]}/seev.031");
            if (it.Text("status") == "paid") await Check($"/corporate-actions/{it["id"]}/seev.036?account=10000001");
        }

        var rejection = XDocument.Parse((await Send(venue.Alfa.With("Accept", "application/xml"), Sale)).Body);
        rejection.Validate(schemas, (_, error) => Assert.Fail(error.Message));

        await Check("/accounts/ALFMT-OWN/semt.002");
        await Check("/bank-messages/P261221INDMTEUR");
        Assert.Equal(7, schemas.Count);
        (await venue.Alfa.Order("buy", 100, 101.2m, Bond)).Refused(409, "listing-discontinued");
    }

    [Fact]
    public void The_standards_own_sese023_and_a_real_mt202_are_read()
    {
        var text = File.ReadAllText(Checkout.OutsideData("iso20022/sample-sese.023-iso-mdr.xml"))
            .Replace("<Id>456</Id>", "<Id>ALFMT</Id>")
            .Replace("<Id>123</Id>", "<Id>BRVMT</Id>")
            .Replace("GB0987654321", Share);
        var instruction =
            Api.Depository.IncomingInstruction.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)))
            .Terms(new(), new("BRVMT"), new("CRSTGB22XXX"));
        var funds = (Engine.Depository.RecordFunds)Api.Depository.BankAdvice.Read(
            File.ReadAllText(Checkout.OutsideData("swift-mt/mt202-1.fin")),
            new("FOOBARYYXXX"),
            [new(CashAccount: "ES4100940060792840000017")]);

        Assert.Equal((4_000_000m, 4_047_151.3m), (instruction.Quantity.Value, instruction.Amount!.Value));
        Assert.Equal(("QQQQESMM X2XC05060308", Money.Eur(12_345.67m)), (funds.Reference, funds.Amount));
        Assert.Contains("ES4100940060792840000017", funds.Names);
    }

    /// <summary>A new member, whom the demo does not fund, buys for 35 dollars.</summary>
    static async Task<Client> WithDollarTrade(TestVenue venue)
    {
        var isin = $"{Isin.WithCheckDigit("ZZ000000900")}";
        var listing = new { isin, symbol = "NEW", name = "New", currency = "USD", referencePrice = 5 };
        (await venue.Operator.Post("/instruments", listing)).Succeeded();
        (await venue.Operator.Post("/members", new { id = "INDMT", name = "India" })).Succeeded();
        var banking = new { bank = "BANKMTMT", cashAccount = "DCA001" };
        (await venue.Operator.Put("/depository/participants/INDMT/banking", banking)).Succeeded();

        var buyer = await venue.NewUser("INDMTTRD001", "INDMT", "trader");
        (await venue.Bravo.Order("sell", 7, 5, isin)).Succeeded();
        (await buyer.Order("buy", 7, 5, isin)).Succeeded();
        return buyer;
    }
}
