namespace Venue.Engine.Membership;

/// <summary>Gives a user an API key: their own request, or their administrator's.</summary>
[Stored("membership/issue-key")]
internal sealed record IssueKey(
    string Id, UserId User, string Name, string Hash, bool SingleUse = false, Instant? Expires = null, bool ReadOnly = false)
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
        if (Expires <= context.Now) return new Refusal("in-the-past", "'expires' has passed.", Field: "expires");

        var held = register.Keys.Values.Where(key => key.User == User).ToList();
        if (held.Count >= MostKeys)
            return Refusal.Conflict("too-many-keys", $"A user may have {MostKeys} keys. Revoke one first.");

        return Decision.Of(
        [
            .. held.Where(key => key.SingleUse).Select(key => new KeyRevoked(key.Hash)),
            new KeyIssued(
                new ApiKey(Id, User, Name, Hash, context.Now, SingleUse, Expires, ReadOnly),
                Tell: SingleUse ? user.Member : null),
        ]);
    }
}

/// <param name="Tell">The member that is told, where it is a credential for one of its users.</param>
[Stored("membership/key-issued")]
internal sealed record KeyIssued(ApiKey Key, MemberId? Tell = null) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        register.Keys[Key.Hash] = Key;
        if (!Key.SingleUse) register.SignedIn.Add(Key.User);
    }
}
