using Venue.Api;
using Venue.Api.Membership;
using Venue.Engine.Conduct;

namespace Venue.Cli.Demo;

/// <summary>A case that ends in a fine, one that is open, an enquiry, two complaints, and a private one.</summary>
internal sealed class SampleProceedings : IDemoPart
{
    static readonly MemberId Golf = new("GOLMT");
    static readonly MemberId Hotel = new("HOTMT");

    string firstCase = "";

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (time != new LocalTime(14, 0)) return;

        switch (daysLeft)
        {
            case 10:
                firstCase = await Charge(demo, Hotel, "Hotel Treasury", "4.01.09", "Its order log lacked a month.");
                break;
            case 8:
                var reply = new ReplyToCharge(firstCase, "A change of system lost it.", WantsHearing: false);
                await demo.Exchange.Require(DisciplineRegister.Stream, reply, DemoVenue.TraderOf(Hotel));
                await Answer(demo, await Complain(demo, "Sample Investor", "A price list was published late."));
                break;
            case 2:
                await Charge(demo, Golf, "Golf Trust", "4.01.07", "It could not show two clients' requests.");
                await Complain(demo, "Sample Vendor", "A notice reached us after it had taken effect.");
                await ComplainPrivately(demo);
                break;
            case 1:
                await Send(demo, new DecideCase(firstCase, new(CaseOutcome.Fine, "The breach is admitted.", 2500)));
                await Send(demo, new MakeEnquiry(Golf, "Who is client C777?", demo.Exchange.Today.PlusDays(7)));
                break;
        }
    }

    static async Task<string> Charge(DemoVenue demo, MemberId member, string name, string article, string facts) =>
        (await Send(demo, new ChargeMember(member, name, Market.Securities, $"Bye-law {article}", facts, false)))
            .Event<MemberCharged>().Case.Id;

    static async Task<string> Complain(DemoVenue demo, string name, string matter)
    {
        var grievance = new Grievance(name, "sample@example.com", matter, "An explanation.", demo.Exchange.Today);
        var complaint = new Complain(grievance, Secrets.Hash(Secrets.New()));

        return (await demo.Exchange.Require(ComplaintRegister.Stream, complaint)).Event<ComplaintEvent>().Complaint.Id;
    }

    static Task<Entry> ComplainPrivately(DemoVenue demo) => demo.Exchange.Require(
        ComplaintRegister.Stream,
        new ComplainAboutStaff(
            new("Sample Dealer", "sample@example.com", "I was cut off twice.", "An apology.", demo.Exchange.Today),
            "Sample Clerk",
            IsChiefExecutive: false,
            Secrets.Hash(Secrets.New())));

    static async Task Answer(DemoVenue demo, string id)
    {
        ICommand<ComplaintRegister>[] steps =
        [
            new AcknowledgeComplaint(id, "Internal audit", $"Sample/{id}"),
            new AnswerComplaint(id, ComplaintOutcome.WellFounded, "We apologise. It is now published by a timer."),
        ];

        foreach (var step in steps) await demo.Exchange.Require(ComplaintRegister.Stream, step, DemoVenue.Operator);
    }

    static Task<Entry> Send(DemoVenue demo, ICommand<DisciplineRegister> command) =>
        demo.Exchange.Require(DisciplineRegister.Stream, command, DemoVenue.Operator);
}
