namespace Venue.Engine.Membership;

/// <summary>The members, and everyone who may sign in: members' users and the exchange's staff.</summary>
[Stream("members")]
internal sealed class MemberRegister : IStreamState
{
    public static StreamId<MemberRegister> Stream => StreamId<MemberRegister>.Only;

    public Dictionary<MemberId, Member> Members { get; init; } = [];

    public Dictionary<UserId, User> Users { get; init; } = [];

    /// <summary>Keys in force, by their hash.</summary>
    public Dictionary<string, ApiKey> Keys { get; init; } = [];

    public Dictionary<UserId, Password> Passwords { get; init; } = [];

    /// <summary>Signed-in browsers, by the hash of their secret.</summary>
    public Dictionary<string, UserSession> Sessions { get; init; } = [];

    public List<UserSession> SessionsOf(UserId user) => [.. Sessions.Values.Where(session => session.User == user)];

    /// <summary>The user whom an actor may administer: staff reach everyone, a member only its own.</summary>
    public User? UserSeenBy(Actor? actor, UserId id) =>
        Users.TryGetValue(id, out var user) && (actor?.Member is null || actor.Member == user.Member) ? user : null;
}
