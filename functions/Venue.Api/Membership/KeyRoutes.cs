using Venue.Engine.Membership;

namespace Venue.Api.Membership;

internal sealed record NewKey(string Name);

internal sealed record KeyItem(string Id, UserId User, string Name, Instant Created, bool SingleUse);

/// <param name="Key">Shown this once. The venue keeps only its hash.</param>
internal sealed record IssuedKey(string Id, UserId User, string Name, bool SingleUse, string Key);

internal sealed class KeyRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var group = api.MapGroup("").WithTags("Users");

        group.MapGet("/keys", Own).For(Roles.All, "The caller's API keys");
        group.MapPost(
            "/keys", (NewKey request, Caller caller) => Issue(caller, caller.User.Id, request.Name, singleUse: false))
            .For(Roles.All, "Make an API key")
            .WithMetadata(new HoldsSecret(), new TakesSingleUseKey());
        group.MapDelete("/keys/{id}", Revoke).For(Roles.All, "Revoke a key at once");
        group.MapPost(
            "/users/{id}/credential",
            (UserId id, Caller caller) => Issue(caller, id, "One-time credential", singleUse: true))
            .For(UserRoutes.Administrators, "Give a user a one-time credential, with which they make their own key")
            .WithMetadata(new HoldsSecret());
    }

    static async Task<ListResult<KeyItem>> Own(Caller caller, [AsParameters] ListRequest list)
    {
        var keys = await caller.Exchange.Read(
            MemberRegister.Stream, register => register.Keys.Values.Where(key => key.User == caller.User.Id).ToList());

        return list.Of(
            keys.Select(key => new KeyItem(key.Id, key.User, key.Name, key.Created, key.SingleUse)),
            key => ViewKey.Of(key.Created) + key.Id);
    }

    static async Task<Created<IssuedKey>> Issue(Caller caller, UserId user, string name, bool singleUse)
    {
        var (id, secret) = (Secrets.NewId(), Secrets.NewApiKey());
        var entry =
            await caller.Send(MemberRegister.Stream, new IssueKey(id, user, name, Secrets.Hash(secret), singleUse));

        if (entry.Event<KeyIssued>().Key.Id is var first && first != id)
            throw Problems.Refused(
                Refusal.Conflict(
                    "shown-once", $"This request already made the key {first}, which is shown only once."));

        return TypedResults.Created((string?)null, new IssuedKey(id, user, name, singleUse, secret));
    }

    static async Task<NoContent> Revoke(string id, Caller caller)
    {
        await caller.Send(MemberRegister.Stream, new RevokeKey(id));

        return TypedResults.NoContent();
    }
}
