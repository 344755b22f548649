using Venue.Engine.Membership;

namespace Venue.Engine.Tests.Membership;

public sealed class WaiverTests
{
    static readonly MemberId Alfa = new("ALFMT");
    static readonly MemberId Bravo = new("BRVMT");

    readonly Stream<MemberRegister> register = new(At("10:00"));

    public WaiverTests()
    {
        foreach (var member in new[] { Alfa, Bravo })
        {
            register.Send(new RegisterMember(member, $"{member}")
            {
                Markets = [Market.Securities, Market.Triparty],
                Terms = new([Provider.Cash], [new("euroclear")], []),
                Contribution = new(25_000),
            }).Accepted();
        }
    }

    [Theory]
    [InlineData("4.08.41")]
    [InlineData("3.13.01")]
    [InlineData("3.05")]
    [InlineData("3.05.03\n")]
    public void Only_an_earlier_bye_law_of_chapter_three_is_waived(string byeLaw) =>
        Assert.NotNull(register.Send(Waive(byeLaw)).Refusal);

    [Fact]
    public void A_waiver_of_the_notice_holds_for_one_member_through_its_last_day_and_not_for_triparty()
    {
        register.Send(Waive("4.01.01")).Refused("not-waivable");
        register.Send(Waive("3.06.01") with { AuthorityReference = " " }).Refused("missing-field");
        register.Send(Waive("3.06.01") with { Through = On("2026-01-01") }).Refused("bad-date");
        register.Send(Waive("3.06.01") with { Through = On("2026-12-22") }).Accepted();
        register.Send(Waive("3.06.01")).Refused("already-waived");

        register.AdvanceTo("2026-12-22T23:00");
        var soon = On("2026-12-30");
        register.Send(new Resign(Bravo, Market.Securities, soon)).Refused("notice-too-short");
        register.Send(new Resign(Alfa, Market.Triparty, soon)).Refused("notice-too-short");
        register.Send(new Resign(Alfa, Market.Securities, soon)).Accepted();

        register.AdvanceTo("2026-12-23T00:00");
        register.Send(new Resign(Alfa, Market.Securities, soon)).Refused("notice-too-short");
        register.AssertRebuilds();
    }

    [Fact]
    public void A_waiver_that_is_withdrawn_holds_no_more()
    {
        var id = register.Send(Waive("3.06.01")).Only<ByeLawWaived>().Waiver.Id;

        register.Send(new WithdrawByeLawWaiver(Bravo, id, "Wrong firm")).Refused("unknown-waiver");
        register.Send(new WithdrawByeLawWaiver(Alfa, id, "Wrong firm")).Accepted();
        register.Send(new WithdrawByeLawWaiver(Alfa, id, "Wrong firm")).Refused("wrong-status");
        register.Send(new Resign(Alfa, Market.Securities, On("2026-12-30"))).Refused("notice-too-short");
    }

    static WaiveByeLaw Waive(string byeLaw) => new(Alfa, byeLaw, "MFSA/1", "Its business was sold.");
}
