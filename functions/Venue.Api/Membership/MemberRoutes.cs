using Venue.Engine.Membership;

namespace Venue.Api.Membership;

internal sealed record NewMember(MemberId Id, string Name);

internal sealed record SelfMatchChoice(bool PreventSelfMatch);

internal sealed class MemberRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var members = api.MapGroup("/members").WithTags("Members");

        members.MapGet("", All).For(Roles.All, "Members: for staff all of them, for a member itself");
        members.MapPost("", Register).For(Role.Membership, "Enter an admitted firm, with its security administrator");
        members.MapPut("/{id}/self-match-prevention", Choose)
            .For(
                [Role.SecurityAdministrator, Role.Membership],
                "Choose whether the member's new orders may trade with its own");
    }

    static async Task<ListResult<Member>> All(Caller caller, [AsParameters] ListRequest list) => list.Of(
        await caller.Exchange.Read(
            MemberRegister.Stream, register => register.Members.Values.Where(each => caller.Sees(each.Id)).ToList()),
        member => member.Id.Code);

    static async Task<Created<Member>> Register(NewMember request, Caller caller)
    {
        var entry = await caller.Send(MemberRegister.Stream, new RegisterMember(request.Id, request.Name));

        return TypedResults.Created((string?)null, entry.Event<MemberRegistered>().Member);
    }

    static async Task<Member> Choose(MemberId id, SelfMatchChoice choice, Caller caller)
    {
        await caller.Send(MemberRegister.Stream, new ChooseSelfMatchPrevention(id, choice.PreventSelfMatch));

        return await caller.Exchange.Read(MemberRegister.Stream, register => register.Members[id]);
    }
}
