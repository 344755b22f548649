namespace Venue.Engine.Membership;

/// <summary>Signs a browser out.</summary>
[Stored("membership/end-session")]
internal sealed record EndSession(string Hash) : ICommand<MemberRegister>, IGivesAccess
{
    public Decision Decide(MemberRegister register, Context context) =>
        register.Sessions.ContainsKey(Hash) ? new SessionEnded(Hash) : Decision.Nothing;
}

[Stored("membership/session-ended")]
internal sealed record SessionEnded(string Hash) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Sessions.Remove(Hash);
}
