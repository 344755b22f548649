using Venue.Engine.Depository;
using Venue.Engine.Membership;
using Venue.Runtime.Depository;

namespace Venue.Api.Depository;

/// <param name="Fine">In euro.</param>
internal sealed record NewSettlementPenalty(
    MemberId Participant,
    string Reason,
    decimal Fine = 0,
    bool Suspend = false);

internal sealed record PenaltyGrounds(string Grounds);

internal sealed record PenaltyAnswer(bool Quash, string Reasons);

internal sealed class PenaltyRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var group = api.MapGroup("/settlement-penalties").WithTags("Settlement");

        group.MapGet("", (Caller caller, [AsParameters] ListRequest list) =>
                list.Of(DepositoryFiles.Penalties, it => caller.Operates(it.Participant) ? it : null))
            .For(DepositoryAccess.Readers, "The participant's penalties for default; for staff, everyone's");
        group.MapPost("", (NewSettlementPenalty it, Caller caller) =>
                Send(
                    new ImposePenalty(caller.NewReference("SP"), it.Participant, it.Fine, it.Suspend, it.Reason),
                    caller))
            .For(Role.PostTrade, "Fine or suspend a participant");
        group.MapPost("/{id}/contest", (string id, PenaltyGrounds it, Caller caller) =>
                Send(new ContestPenalty(id, it.Grounds), caller))
            .For(DepositoryAccess.Participants, "Ask the Board to reconsider, within five working days");
        group.MapPost("/{id}/answer", (string id, PenaltyAnswer it, Caller caller) =>
                Send(new ReconsiderPenalty(id, it.Quash, it.Reasons), caller))
            .For(Role.PostTrade, "Record the Board's answer");
    }

    static async Task<Penalty> Send(ICommand<CentralDepository> command, Caller caller)
    {
        var entry = await caller.Instruct(command);
        await caller.Exchange.Settle();

        return entry.Event<PenaltyEvent>().Penalty;
    }
}
