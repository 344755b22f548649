using Venue.Engine.Membership;

namespace Venue.Engine.Tests.Membership;

public sealed class StandingTests
{
    static readonly MemberId Alfa = new("ALFMT");
    static readonly MemberId Bravo = new("BRVMT");
    static readonly MemberId Charlie = new("CHAMT");
    static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    static readonly MarketTerms Terms = new([Provider.Cash], [new("euroclear")], []);
    static readonly Actor Administrator = new(new("ALFMTMBRSPV"), Alfa);

    readonly Stream<MemberRegister> register = new(At("10:00"));

    public StandingTests()
    {
        foreach (var (id, pledge) in new[] { (Alfa, 25_000m), (Bravo, 30_000m), (Charlie, 60_000m) })
        {
            register.Send(new RegisterMember(id, id.Code)
            {
                Markets = [Market.Securities, Market.Triparty],
                Terms = Terms,
                Contribution = new(pledge),
            });
        }

        register.Send(new NoteBook(Share));
    }

    static string[] Told(Outcome outcome) =>
        [.. outcome.All<StandingChanged>().Select(it => $"{it.Standing.Market.Word()} {it.Standing.Status.Word()}")];

    [Fact]
    public void A_suspension_is_in_force_only_when_every_stream_has_taken_that_very_standing()
    {
        var standing = register.Send(new SuspendMember(Alfa, "S1", "Why", Market.Securities)).Only<StandingChanged>();
        var (version, book, loans) = (standing.Standing.Version, NoteBook.StreamOf(Share), new StreamId("loans"));
        var awaited = register.State.Published[Publication.Key(Alfa, Market.Securities)].Awaited;

        register.Send(new AcknowledgeStanding(loans, Alfa, Market.Securities, version - 1));
        register.Send(new AcknowledgeStanding(book, Alfa, Market.Securities, version));
        Assert.Equal([loans], awaited);

        register.Send(new AcknowledgeStanding(loans, Alfa, Market.Securities, version));
        Assert.Empty(awaited);
        register.AssertRebuilds();
    }

    [Fact]
    public void Each_suspension_stands_until_it_is_lifted_or_its_term_ends()
    {
        Assert.Equal(
            ["securities suspended", "triparty suspended"],
            Told(register.Send(new SuspendMember(Alfa, "S1", "Discipline", Until: At("2026-12-28T00:00")))));
        Assert.Empty(Told(register.Send(new SuspendMember(Alfa, "S2", "Default", Market.Securities))));

        Assert.Equal(["triparty active"], Told(register.AdvanceTo("2026-12-28T00:00")));
        Assert.Equal(["securities active"], Told(register.Send(new ReinstateMember(Alfa, "Paid", "S2"))));
    }

    [Fact]
    public void Notice_is_a_month_for_securities_and_three_for_triparty()
    {
        register.Send(new Resign(Alfa, On: On("2027-03-20")), Administrator).Refused("notice-too-short");
        register.Send(new Resign(Bravo), Administrator).Refused("unknown-member");
        register.Send(new Resign(Alfa), Administrator).Accepted();

        register.Send(new RecordContribution(Alfa, 0, 0)).Refused("fund-contribution-short");
        Assert.Empty(Told(register.AdvanceTo("2027-01-20T23:59")));
        Assert.Equal(["securities resigned"], Told(register.AdvanceTo("2027-03-20T23:59")));
        Assert.Equal(["triparty resigned"], Told(register.AdvanceTo("2027-03-21T00:00")));

        register.Send(new RecordContribution(Alfa, 0, 0)).Accepted();
        register.Send(new AdmitToMarket(Alfa, Market.Securities, Terms)).Refused("fund-contribution-short");
        Assert.Equal(["triparty active"], Told(register.Send(new AdmitToMarket(Alfa, Market.Triparty, Terms))));
    }

    [Fact]
    public void A_revoked_member_is_not_admitted_again()
    {
        register.Send(new RevokeMembership(Alfa, "")).Refused("missing-field");

        Assert.Equal(["triparty revoked"], Told(register.Send(new RevokeMembership(Alfa, "Why", Market.Triparty))));
        register.Send(new AdmitToMarket(Alfa, Market.Repo, Terms)).Refused("membership-revoked");

        var firm = new RegisterMember(new("OLDMT"), "Old") { Lei = Lei.WithCheckDigits("SAMPLE00000000OLDM") };
        register.Send(firm).Accepted();
        register.Send(new RevokeMembership(firm.Id, "Why")).Accepted();
        register.Send(firm with { Id = new("NEWMT") }).Refused("membership-revoked");
    }

    [Fact]
    public void A_member_declares_its_agreements_but_only_asks_for_a_category()
    {
        var wanted = Terms with { Provides = [Provider.Collateral], Agreements = [Bravo] };

        var asked = register.Send(new ChangeTerms(Alfa, Market.Triparty, wanted), Administrator);
        Assert.True(asked.Only<StandingChanged>().Standing.Terms.SameAs(Terms with { Agreements = [Bravo] }));
        Assert.True(asked.Only<CategoryRequested>().Terms.SameAs(wanted));

        var given = register.Send(new ChangeTerms(Alfa, Market.Triparty, wanted));
        Assert.True(given.Only<StandingChanged>().Standing.Terms.SameAs(wanted));
    }

    [Fact]
    public void The_fund_pays_only_for_an_insolvency_and_is_replenished_in_five_days()
    {
        register.Send(new DrawOnFund(Alfa, 35_000, "Board")).Refused("not-insolvent");
        register.Send(new DeclareInsolvency(Alfa, "Liquidation")).Accepted();
        register.Send(new DrawOnFund(Alfa, 115_000.01m, "Board")).Refused("beyond-fund");

        var drawn = register.Send(new DrawOnFund(Alfa, 35_000, "Board")).Only<FundDrawn>();

        Assert.Equal([new(Alfa, 25_000), new(Bravo, 3_333.33m), new FundShare(Charlie, 6_666.67m)], drawn.Shares);
        Assert.Equal(On("2026-12-26"), register.State.Fund[Bravo].ReplenishBy);
    }

    [Fact]
    public void A_rejected_trader_waits_twelve_months_and_a_revoked_one_for_ever()
    {
        var id = new UserId("ALFMTTRD002");
        Outcome Decide(TraderApproval approval) => register.Send(new DecideOnTrader(id, approval, "Why"));

        register.Send(new AddUser(id, "T", Alfa, [Role.Trader, Role.SecurityAdministrator]), Administrator)
            .Refused("administrator-cannot-trade");
        register.Send(new AddUser(id, "T", Alfa, [Role.Trader]), Administrator).Accepted();
        register.Send(new RecordTraining(id, new(TrainingKind.Supervised, On("2026-11-22"), Monday)))
            .Refused("training-too-short");
        register.Send(new RecordTraining(id, new(TrainingKind.Supervised, On("2026-11-21"), Monday))).Accepted();

        Decide(TraderApproval.Rejected).Accepted();
        Decide(TraderApproval.Approved).Refused("too-soon");
        register.AdvanceTo("2027-12-21T00:00");
        Decide(TraderApproval.Approved).Accepted();
        Decide(TraderApproval.Revoked).Accepted();
        Decide(TraderApproval.Approved).Refused("wrong-status");
    }

    [Fact]
    public void A_member_declares_its_own_officers_and_always_has_a_compliance_officer()
    {
        var director = new Officer("Director", Office.Director, "1M");
        Officer[] both = [director, new("Officer", Office.ComplianceOfficer, "2M")];

        register.Send(new DeclareOfficers(Bravo, both), Administrator).Refused("unknown-member");
        register.Send(new DeclareOfficers(Alfa, [director]), Administrator).Refused("no-compliance-officer");
        register.Send(new DeclareOfficers(Alfa, both), Administrator).Accepted();

        Assert.Equal(both, register.State.Officers[Alfa].Officers);
        register.AssertRebuilds();
    }
}
