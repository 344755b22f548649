using Microsoft.AspNetCore.Http.Metadata;
using Venue.Api.Membership;
using Venue.Engine.Approvals;
using Venue.Engine.Membership;

namespace Venue.Api.Approvals;

/// <summary>Ends a request whose act now waits for a second person. Its answer is 202.</summary>
internal sealed class ProposedException(ProposedAct proposal, Propose act) : Exception(proposal.Title)
{
    public ProposedAct Proposal => proposal;

    /// <summary>As it was stored, which for a repeated request is as it was first sent.</summary>
    public Propose Act => act;

    /// <summary>A credential that the act will make good.</summary>
    public string? Key { get; set; }
}

/// <summary>Stands between every route and the streams, and turns a guarded act of staff into a proposal.</summary>
internal static class SecondPerson
{
    /// <summary>
    /// Returns only if the commands may go ahead now. A route that sends several calls it first with them all, so that
    /// they wait as one act.
    /// </summary>
    public static async Task ProposeIfGuarded(this Caller caller, params IReadOnlyList<Delivery> parts)
    {
        if (parts is [] || !caller.IsStaff || (caller.Safeguards.IsDemo && caller.User.Id == FirstOperator.Id)) return;

        var (exchange, route) = (caller.Exchange, caller.Route);
        Role[] ofRoute = [.. route.Metadata.GetMetadata<AccessRule>()!.Roles.Intersect(Roles.OfStaff)];
        var roles = await exchange.Read(MemberRegister.Stream, register =>
            parts.SelectMany(it => GuardedActs.RolesFor(it.Command, caller.User, ofRoute, register)).Distinct().ToList());
        if (roles is []) return;

        // Nobody is asked to confirm what would be refused anyway.
        (await Try(exchange, parts[0], caller.User.Id)).ThrowIfRefused();

        var title = route.Metadata.GetMetadata<IEndpointSummaryMetadata>()!.Summary;
        var act = new Propose(title, roles, parts) { BasisHash = await ActBasis.Hash(exchange, parts[0]) };
        var entry = await caller.Send(ApprovalDesk.Stream, act);
        throw new ProposedException(entry.Event<Proposed>().Proposal, (Propose)entry.Command!);
    }

    /// <summary>Why a part would be refused now. This would change a book, but none is guarded.</summary>
    public static async Task<Refusal?> Try(Exchange exchange, Delivery part, UserId proposer)
    {
        var context = new Context(exchange.Now, new(proposer, null));

        return await exchange.Streams[part.Target].Read((IStreamState state) => part.Command.Decide(state, context).Refusal);
    }
}
