namespace Venue.Engine.Membership;

/// <summary>The user's old keys and password stay ended, so they need a new credential.</summary>
[Stored("membership/reactivate-user")]
internal sealed record ReactivateUser(UserId Id) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.UserSeenBy(context.Actor, Id) is not { } user) return MembershipRefusals.UnknownUser(Id);
        if (Administration.Check(register, context.Actor, user) is { } forbidden) return forbidden;
        if (user.Active) return Decision.Nothing;

        return context.Actor?.Member is not null && register.DeactivatedByStaff.Contains(Id)
            ? Refusal.Forbidden("deactivated-by-staff", "The exchange deactivated this user, and only it can undo that.")
            : new UserReactivated(Id);
    }
}

[Stored("membership/user-reactivated")]
internal sealed record UserReactivated(UserId Id) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        register.Users[Id] = register.Users[Id] with { Active = true };
        register.DeactivatedByStaff.Remove(Id);
        if (register.Users[Id].Member is { } member) register.Unpublished.Add(member);
    }
}
