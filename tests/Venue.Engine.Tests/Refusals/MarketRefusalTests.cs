using Venue.Engine.Filings;
using Venue.Engine.Listing;
using Venue.Engine.MarketMakers;
using Venue.Engine.Surveillance;
using Venue.Engine.Trading;
using OneBook = Venue.Engine.Tests.Trading.Market;

namespace Venue.Engine.Tests.Refusals;

public sealed class MarketRefusalTests
{
    static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    static readonly Isin Bond = Isin.WithCheckDigit("ZZ000000002");
    static readonly MemberId Alfa = new("ALFMT");

    [Fact]
    public void A_listing_is_changed_only_from_the_state_that_it_is_in()
    {
        var register = new Stream<ListingRegister>(At("10:00"));
        var share = new Instrument(Share, "AAA", "A plc", default, Currency.Eur, TradingParameters.DefaultFor(default));
        var terms = new DebtTerms(4, 1, On("2020-01-15"), On("2035-01-15"));
        var bond = share with { Isin = Bond, Symbol = "BBB", Class = InstrumentClass.CorporateBond, Debt = terms };
        register.Send(new ListInstruments([new(share, 2m), new(bond, 100m)], "seed")).Accepted();

        register.Send(new RestoreListing(Share, null)).Refused("not-suspended");
        register.Send(new RemoveDesignation(Share, "Why")).Refused("no-designation");
        register.Send(new WithholdPrincipalBids(Share, On("2026-12-22"))).Refused("not-newly-listed");
        register.Send(new RemoveClosingDay(On("2027-01-05"))).Refused("unknown-closing-day");
        Assert.Equal("too-far", ListingRefusals.CheckComing(On("2027-12-22"), "from", On("2026-12-21"))?.Code);

        var reit = new ReitFigures(On("2025-12-31"), "An auditor", true, [3, 3, 3], false, 750, 1000, 9, 20, 4, 100, 85);
        register.Send(new FileReitReport(Bond, reit)).Refused("not-a-share");
        register.Send(new FileGreenBondReport(Share, new(On("2025-12-31"), "A reviewer", true, true, true, 100, [], 0, 0, 0)))
            .Refused("not-a-bond");
    }

    [Fact]
    public void A_market_maker_resigns_once_and_resumes_only_what_was_waived()
    {
        var register = new Stream<MarketMakerRegister>(At("10:00"));
        register.Send(new AllowSoleMaker(Share)).Refused("not-sole-maker");
        var lodged = register.Send(new ApplyToMakeMarkets(Alfa, "A firm", [new(Share, "S")], Enum.GetValues<MakerDocument>()));
        register.Send(new ApproveMarketMaker(lodged.Only<MakerApplicationLodged>().Application.Id, "A/1", null)).Accepted();

        register.Send(new ResumeObligations(Share, Alfa)).Refused("not-waived");
        register.Send(new ResignAppointment(Share, Alfa)).Accepted();
        register.Send(new ResignAppointment(Share, Alfa)).Refused("already-leaving");
    }

    [Fact]
    public void A_book_is_halted_once_and_an_empty_one_has_no_limit_to_take()
    {
        var market = new OneBook();

        market.Send(new EnterOrder(new(OneBook.OwnerOf("ALFMT"), Side.Buy, 10, Type: OrderType.MarketToLimit)))
            .Refused("no-limit-to-take");
        market.Send(new Halt("News")).Accepted();
        market.Send(new Halt("More news")).Refused("already-halted");
    }

    [Fact]
    public void No_limit_lets_an_order_past_the_ceiling_on_value() => new OneBook(last: 2000).Unlimited()
        .Send(new EnterOrder(new(OneBook.OwnerOf("ALFMT"), Side.Buy, Ceilings.Quantity, Price.From(2000))))
        .Refused("value-too-large");

    [Fact]
    public void A_member_reports_a_thousand_trades_in_a_share_in_a_day()
    {
        var market = new OneBook();
        var report = new ReportOffExchangeTrade(OneBook.OwnerOf("BRVMT"), Side.Buy, Price.From(2), 10, Alfa);
        for (var i = 0; i < 1000; i++) market.Stream.Send(report).Accepted();

        market.Stream.Send(report).Refused("too-many-reports");
    }

    [Fact]
    public void Surveillance_acts_only_on_what_is_open()
    {
        var desk = new Stream<SurveillanceDesk>(At("10:00"));

        desk.Send(new DismissAlert("A1", "Nothing in it")).Refused("alert-closed");
        desk.Send(new NoteReportSent("R1", "MFSA/1")).Refused("already-sent");
    }

    [Fact]
    public void An_application_holds_twenty_documents()
    {
        var dossier = new Stream<Dossier>(At("10:00"));
        Outcome File(int number) => dossier.Send(new FileDocument(
            DossierKind.ListingApplication, new($"D{number}", FilingKind.ApplicationForm, "Form", "application/pdf", 1, dossier.Now)));
        for (var number = 0; number < 20; number++) File(number).Accepted();

        File(20).Refused("too-many-documents");
    }
}
