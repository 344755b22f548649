using Venue.Engine.Membership;

namespace Venue.Api;

/// <summary>An active user, with the user's member if there is one.</summary>
internal sealed record Identity(User User, Member? Member, bool SingleUse = false)
{
    public Actor Actor { get; } = new(User.Id, User.Member);

    public static Identity? Of(MemberRegister register, UserId id, bool singleUse = false) =>
        register.Users.GetValueOrDefault(id) is { Active: true } user
            ? new Identity(user, user.Member is { } member ? register.Members[member] : null, singleUse)
            : null;
}
