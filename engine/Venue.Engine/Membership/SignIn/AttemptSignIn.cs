namespace Venue.Engine.Membership;

/// <summary>What the venue keeps of a password: never the password itself.</summary>
/// <param name="Attempts">Tries since the last sign-in or lock-out.</param>
internal sealed record Password(string Hash, int Attempts = 0, Instant? LockedUntil = null)
{
    public bool IsLockedAt(Instant time) => time < LockedUntil;
}

/// <summary>
/// Counts a try before its password is checked, so that tries sent all at once cannot outrun the lock-out.
/// </summary>
/// <param name="At">Real time, which the demo's clock does not move.</param>
[Stored("membership/attempt-sign-in")]
internal sealed record AttemptSignIn(UserId User, Instant At) : ICommand<MemberRegister>, IGivesAccess
{
    public const int MostAttempts = 5;
    public const int LockMinutes = 15;

    /// <summary>One answer for every cause, so that it does not tell which user IDs exist.</summary>
    public static readonly Refusal Failed = Refusal.Forbidden(
        "sign-in-failed",
        $"The user ID or password is wrong, or the user is locked out. {MostAttempts} wrong tries lock a user out for "
        + $"{LockMinutes} minutes.") with
    { Field = "password" };

    public Decision Decide(MemberRegister register, Context context)
    {
        if (!register.Passwords.TryGetValue(User, out var password) || password.IsLockedAt(At)) return Failed;

        return password.Attempts + 1 < MostAttempts
            ? new SignInAttempted(User, password.Attempts + 1)
            : new SignInAttempted(User, 0, At + Duration.FromMinutes(LockMinutes));
    }
}

[Stored("membership/sign-in-attempted")]
internal sealed record SignInAttempted(UserId User, int Attempts, Instant? LockedUntil = null) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Passwords[User] = register.Passwords[User] with { Attempts = Attempts, LockedUntil = LockedUntil };
}
