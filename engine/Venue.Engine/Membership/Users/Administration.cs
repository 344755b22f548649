namespace Venue.Engine.Membership;

/// <summary>Who may set up, deactivate or give credentials to whom.</summary>
internal static class Administration
{
    /// <summary>
    /// The operator administers staff. A member's users are administered by its security administrator and by
    /// membership staff. With no actor, the venue itself is setting up.
    /// </summary>
    public static Refusal? Check(MemberRegister register, Actor? actor, User subject)
    {
        if (actor is null) return null;

        var administrator = register.Users[actor.User];
        var allowed = subject.Member is null
            ? administrator.Has(Role.Operator)
            : administrator.Has(Role.Membership)
                || (administrator.Has(Role.SecurityAdministrator) && administrator.Member == subject.Member);

        return allowed
            ? null
            : Refusal.Forbidden("not-your-user", "You do not administer this user.", MembershipRefusals.UserSetUp);
    }

    /// <summary>The same, for what only a trader has.</summary>
    public static Refusal? CheckTrader(MemberRegister register, Actor? actor, UserId id)
    {
        if (register.UserSeenBy(actor, id) is not { } user) return MembershipRefusals.UnknownUser(id);

        return Check(register, actor, user)
            ?? (user.Approval is null ? Refusal.Conflict("not-a-trader", $"{id} is not a trader.") : null);
    }
}
