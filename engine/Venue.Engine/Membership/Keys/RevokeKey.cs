namespace Venue.Engine.Membership;

/// <summary>Ends a key at once: its user's request, or their administrator's.</summary>
[Stored("membership/revoke-key")]
internal sealed record RevokeKey(string Id) : ICommand<MemberRegister>, IGivesAccess
{
    public Decision Decide(MemberRegister register, Context context)
    {
        var key = register.Keys.Values.FirstOrDefault(key => key.Id == Id);
        var mayRevoke = key is not null
            && (context.Actor?.User == key.User
                || Administration.Check(register, context.Actor, register.Users[key.User]) is null);

        return mayRevoke ? new KeyRevoked(key!.Hash) : Refusal.Unknown("unknown-key", $"You have no key {Id}.");
    }
}

[Stored("membership/key-revoked")]
internal sealed record KeyRevoked(string Hash) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Keys.Remove(Hash);
}
