using Venue.Engine.Membership;
using Venue.Engine.Triparty;

namespace Venue.Api.Triparty;

/// <summary>A contract as one of its parties has it, with the names that its documents need.</summary>
internal sealed record ContractSide(Contract Contract, Standing Own, Standing Other, Basket Basket, Agent Agent)
{
    public bool ProvidesCash => Own.Member == Contract.CashProvider;

    /// <param name="named">Staff say whose side they want. A member has only its own.</param>
    public static ValueTask<ContractSide> Of(Contract contract, MemberId? named, Caller caller)
    {
        if ((caller.OwnMember ?? named) is not { } party || !contract.HasParty(party))
            throw Problems.Malformed("Name one of the contract's two parties with 'member'.", "member");

        return caller.Exchange.ReadTriparty(market => new ContractSide(
            contract,
            market.Participants[party],
            market.Participants[contract.CounterpartyOf(party)],
            market.Baskets[contract.Terms.Basket],
            market.Agents[contract.Terms.Agent]));
    }
}
