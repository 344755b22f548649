using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Engine.Membership;

/// <summary>
/// The register hears of books and their closes, markets taking a standing, and other areas' sanctions.
/// </summary>
internal sealed class MembershipRoutes : IRoute
{
    public IEnumerable<Delivery> Route(StreamId source, IEvent fact) => fact switch
    {
        InstrumentListed listed => [ToRegister(new NoteBook(listed.Instrument.Isin))],

        DayClosed { OfficialClose.Exists: true } closed =>
            [ToRegister(new MarkPledges(TextValue.Parse<Isin>(source.Key), closed.OfficialClose.ToDecimal()))],

        ITakesStanding { Standing: var taken } =>
            [ToRegister(new AcknowledgeStanding(source, taken.Member, taken.Market, taken.Version))],

        ISanctions sanctions => sanctions.Sanctions(source).Select(Carry).Select(ToRegister),

        _ => [],
    };

    static ICommand<MemberRegister> Carry(Sanction it) => it.Kind switch
    {
        SanctionKind.Suspend => new SuspendMember(it.Member, it.Reference, it.Reason, it.Market, it.Until),
        SanctionKind.Lift => new ReinstateMember(it.Member, it.Reason, it.Reference),
        _ => new RevokeMembership(it.Member, it.Reason, it.Market),
    };

    static Delivery ToRegister(ICommand<MemberRegister> command) => Delivery.To(MemberRegister.Stream, command);
}

internal sealed class MembershipClosingDays : ClosingDayRoute<MemberRegister>;
