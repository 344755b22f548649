namespace Venue.Engine.Membership;

/// <summary>Gives a user an API key: their own request, or their administrator's.</summary>
[Stored("membership/issue-key")]
internal sealed record IssueKey(string Id, UserId User, string Name, string Hash, bool SingleUse = false)
    : ICommand<MemberRegister>, IGivesAccess
{
    public const int MostKeys = 20;

    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.UserSeenBy(context.Actor, User) is not { } user) return MembershipRefusals.UnknownUser(User);
        if (context.Actor?.User != User && Administration.Check(register, context.Actor, user) is { } forbidden)
            return forbidden;

        if (!user.Active) return Refusal.Conflict("user-deactivated", $"{User} is deactivated, and can have no key.");
        if (Text.Required(Name, "name") is { } refusal) return refusal;

        var held = register.Keys.Values.Where(key => key.User == User).ToList();
        if (held.Count >= MostKeys)
            return Refusal.Conflict("too-many-keys", $"A user may have {MostKeys} keys. Revoke one first.");

        return Decision.Of(
        [
            .. held.Where(key => key.SingleUse).Select(key => new KeyRevoked(key.Hash)),
            new KeyIssued(new ApiKey(Id, User, Name, Hash, context.Now, SingleUse)),
        ]);
    }
}

[Stored("membership/key-issued")]
internal sealed record KeyIssued(ApiKey Key) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Keys[Key.Hash] = Key;
}
