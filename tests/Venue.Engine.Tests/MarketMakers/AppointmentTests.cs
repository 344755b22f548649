using Venue.Engine.MarketMakers;

namespace Venue.Engine.Tests.MarketMakers;

public sealed class AppointmentTests
{
    static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    static readonly MemberId Alfa = new("ALFMT");
    static readonly MemberId Bravo = new("BRVMT");

    readonly Stream<MarketMakerRegister> register = new(At("10:00"));

    string Quoting => string.Join(' ', register.State.Schemes[Share].Rights.Select(right => right.Member));

    [Fact]
    public void An_incomplete_application_is_returned_and_a_complete_one_is_due_in_ten_working_days()
    {
        register.Send(new ApplyToMakeMarkets(Alfa, "A", [new(Share, "S")], [MakerDocument.Licence]))
            .Refused("documents-missing");

        Assert.Equal(On("2027-01-06"), Apply(Alfa).Only<MakerApplicationLodged>().Application.DecideBy);
        Apply(Alfa).Refused("already-applied");
    }

    [Fact]
    public void Market_making_starts_when_the_second_makers_day_comes()
    {
        Appoint(Alfa);
        Appoint(Bravo, On("2026-12-23"));
        Assert.Equal("", Quoting);

        register.AdvanceTo("2026-12-23T00:00");
        Assert.Equal("ALFMT BRVMT", Quoting);
        register.AssertRebuilds();
    }

    [Fact]
    public void A_sole_maker_is_allowed_for_twelve_months_and_reviewed_a_month_before()
    {
        Appoint(Alfa);

        Assert.Equal(
            On("2027-11-20"), register.Send(new AllowSoleMaker(Share)).Only<SoleMakerAllowed>().Scheme.ReviewBy);
        register.AdvanceTo("2027-12-20T23:59");
        Assert.Equal("ALFMT", Quoting);
        register.AdvanceTo("2027-12-21T00:00");
        Assert.Equal("", Quoting);
    }

    [Fact]
    public void A_rejection_can_be_appealed_for_five_working_days()
    {
        var (inTime, late) = (IdOf(Apply(Alfa)), IdOf(Apply(Bravo)));
        register.Send(new RejectMarketMaker(inTime, "No"));
        register.Send(new RejectMarketMaker(late, "No"));

        register.AdvanceTo("2026-12-29T23:59");
        var appeal = register.Send(new AppealMakerRejection(inTime, "Why")).Only<MakerRejectionAppealed>();
        register.AdvanceTo("2026-12-30T00:00");

        register.Send(new AppealMakerRejection(late, "Why")).Refused("no-appeal");
        Assert.Equal(On("2027-01-08"), appeal.Application.DecideBy);
    }

    [Fact]
    public void A_lost_appeal_bars_the_firm_for_twelve_months_unless_the_committee_relents()
    {
        var id = IdOf(Apply(Alfa));
        register.Send(new RejectMarketMaker(id, "No"));
        register.Send(new AppealMakerRejection(id, "Why"));
        register.Send(new RejectMarketMaker(id, "Still no")).Only<MakerAppealDismissed>();

        register.AdvanceTo("2027-12-20T10:00");
        Apply(Alfa).Refused("too-soon");
        register.Send(new AllowNewApplication(Alfa));
        Apply(Alfa).Accepted();
    }

    [Fact]
    public void A_resignation_takes_two_working_days_and_readmission_twenty()
    {
        Appoint(Alfa);
        Appoint(Bravo);
        register.Send(new ResignAppointment(Share, Alfa)).Accepted();

        register.AdvanceTo("2026-12-22T23:59");
        Assert.Equal("BRVMT ALFMT", Quoting);
        register.AdvanceTo("2027-01-19T10:00");
        Assert.Equal("BRVMT", Quoting);

        var approval = new ApproveMarketMaker(IdOf(Apply(Alfa)), "A/2", null);
        register.Send(approval).Refused("too-soon");
        register.AdvanceTo("2027-01-20T10:00");
        register.Send(approval).Accepted();
        register.AssertRebuilds();
    }

    [Fact]
    public void A_suspension_follows_a_censure_and_ends_by_itself()
    {
        Appoint(Alfa);
        Appoint(Bravo);
        var suspension = new SuspendMarketMaker(Share, Bravo, "Absent", On("2026-12-22"));

        register.Send(suspension).Refused("not-censured");
        register.Send(new CensureMarketMaker(Share, Bravo, "Absent"));
        register.Send(suspension).Accepted();
        Assert.Equal("ALFMT", Quoting);

        register.AdvanceTo("2026-12-23T00:00");
        Assert.Equal("ALFMT BRVMT", Quoting);
    }

    [Fact]
    public void Appointments_end_with_the_membership()
    {
        Appoint(Alfa);
        Appoint(Bravo);

        register.Send(new EndAppointments(Alfa, null));

        Assert.Equal("BRVMT", Quoting);
    }

    Outcome Apply(MemberId member) =>
        register.Send(new ApplyToMakeMarkets(member, "A firm", [new(Share, "S")], Enum.GetValues<MakerDocument>()));

    void Appoint(MemberId member, LocalDate? from = null) =>
        register.Send(new ApproveMarketMaker(IdOf(Apply(member)), "A/1", from)).Accepted();

    static string IdOf(Outcome outcome) => outcome.Only<MakerApplicationLodged>().Application.Id;
}
