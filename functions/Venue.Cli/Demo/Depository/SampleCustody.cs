using Venue.Api.Membership;
using Venue.Engine.Depository;

namespace Venue.Cli.Demo;

/// <summary>
/// On the last day of the history: two applications, a security held at another depository with a tender for it, a
/// holder's categories and a line of credit. The demo plays that depository.
/// </summary>
internal sealed class SampleCustody : IDemoPart
{
    static readonly MemberId Alfa = SampleMembers.Ids[0];
    static readonly AccountId Own = AccountId.OwnOf(Alfa);
    static readonly AccountId Bank = new("10000003");
    static readonly Isin Foreign = Isin.WithCheckDigit("ZZ000000202");

    public int Order => 21;

    public async Task MakeHistory(DemoVenue demo, int daysLeft, LocalTime time)
    {
        if (daysLeft != 1 || time != new LocalTime(10, 0)) return;

        var today = demo.Exchange.Today;
        var register = new Issue(Isin.WithCheckDigit("ZZ000000203"), "Sample Olive Press Ltd", default, Currency.Eur);
        var participation = new RequestedParticipation(
            new("CUSMT"), default, "Sample licence", 20_000, new("BANKMTM0XXX"), "DCACUSMT", today.PlusMonths(2));
        var deadline = BusinessCalendar.Malta().Plus(today, 15);

        ICommand<CentralDepository>[] commands =
        [
            new ApplyForRegister("DEMO-REGISTER", Applicant(register.Name), new(register, 500_000)),
            new ApplyToParticipate("DEMO-PARTICIPANT", Applicant("Sample Custody Ltd"), participation),
            new AdmitRegister(new(Foreign, "Sample Rhine Barges AG", default, Currency.Eur), "Rhine Barges", "Sample"),
            new HoldElsewhere(Foreign, new("SAMPDEF0XXX")),
            new RequestLinkTransfer(new("DEMO-IN", Foreign, Own, Direction.Receive, 50_000, "Sample custodian")),
            new AnswerLinkTransfer("DEMO-IN", IsFinal: true, "Sample confirmation"),
            new RequestLinkTransfer(new("DEMO-OUT", Foreign, Own, Direction.Deliver, 5000, "Sample custodian")),
            new CategoriseHolder(Foreign, Own, ["non-resident"]),
            new AnnounceAction("DEMO-TENDER", new(ActionKind.Tender, Foreign, deadline, Amount: 14)),
            new OpenAccount(new(Bank, AccountKind.Individual, new(["Sample bank"]))),
            new SetCreditLine(new(Alfa, "Sample bank", Bank, 250_000, [new(Foreign, 9)])),
        ];

        await Task.WhenAll([.. commands.Select(command => demo.Exchange.Require(CentralDepository.Stream, command))]);
    }

    static DepositoryApplicant Applicant(string name) => new(
        name, "1 Sample Street", "Malta", "C 00000", "office@example.com", "Two directors", "Articles", Declares: true);
}
