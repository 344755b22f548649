using Venue.Engine.Listing;
using Venue.Engine.Membership;

namespace Venue.Cli.Demo;

/// <summary>Alfa pledges shares and files its yearly list, and the fund's least contribution is to rise.</summary>
internal sealed class SampleDuties : IDemoPart
{
    static readonly MemberId Alfa = SampleMembers.Ids[0];

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (daysLeft != 5 || time != new LocalTime(12, 0)) return;

        var share = SampleInstruments.IsinOf(1);
        var isListed = await demo.Exchange.Read(ListingRegister.Stream, it => it.Instruments.ContainsKey(share));
        ICommand<MemberRegister>[] steps =
        [
            new PledgeSecurities(Alfa, 15_000, [new(share, 10_000, 2.48m, InPercent: false, FollowsClose: isListed)]),
            new FileYearlyList(Alfa, [new("Sample Dealer", "Dealer"), new("Sample Clerk", "Settlements")]),
            new ChangeLeastContribution(25_000, demo.Exchange.Today.PlusMonths(4).With(DateAdjusters.StartOfMonth)),
        ];

        await Task.WhenAll(steps.Select(step => demo.Exchange.Send(MemberRegister.Stream, step, DemoVenue.Operator)));
    }
}
