using Venue.Engine.Membership;

namespace Venue.Api.Membership;

internal sealed record Insolvency(string Reason);

/// <param name="Approval">The Board's decision.</param>
internal sealed record NewPayout(decimal Amount, string Approval);

internal sealed record Payout(decimal Amount, IReadOnlyList<FundShare> Shares, LocalDate ReplenishBy);

/// <summary>The Settlement Guarantee Fund.</summary>
internal sealed class FundRoutes : IRoutes
{
    public static readonly Role[] Staff = [Role.Membership, Role.PostTrade];

    public void Map(IEndpointRouteBuilder api)
    {
        var member = api.MapGroup("/members/{id}").WithTags("Members");

        member.MapPut("/contribution", (MemberId id, FundPledge it, Caller caller) =>
                MemberDetails.After(new RecordContribution(id, it.Guarantee, it.Securities), id, caller))
            .For(Staff, "State a member's whole pledge to the guarantee fund: revalued, replenished or released");
        member.MapPost("/insolvency", (MemberId id, Insolvency it, Caller caller) =>
                MemberDetails.After(new DeclareInsolvency(id, it.Reason), id, caller))
            .For(Staff, "Record that a member is insolvent, which suspends it");
        member.MapPost("/fund-payouts", Draw).For(Staff, "Cover an insolvent member's shortfall from the fund");
    }

    static async Task<Payout> Draw(MemberId id, NewPayout payout, Caller caller)
    {
        var entry = await caller.Send(MemberRegister.Stream, new DrawOnFund(id, payout.Amount, payout.Approval));
        var drawn = entry.Event<FundDrawn>();

        return new Payout(drawn.Amount, drawn.Shares, drawn.ReplenishBy);
    }
}
