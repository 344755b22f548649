using Venue.Engine.Membership;

namespace Venue.Api;

/// <summary>What a request showed: an API key, or a session's cookie. It is looked up anew at each use.</summary>
internal sealed record Credential(string Hash, bool IsSession)
{
    public ValueTask<Identity?> Identify(HttpContext context)
    {
        var now = context.RealTime();

        return context.RequestServices.GetRequiredService<Exchange>().Read(MemberRegister.Stream, register =>
            IsSession ? OfSession(register, now) : OfKey(register));
    }

    Identity? OfKey(MemberRegister register) =>
        register.Keys.TryGetValue(Hash, out var key) ? Identity.Of(register, key.User, key.SingleUse) : null;

    Identity? OfSession(MemberRegister register, Instant now) =>
        register.Sessions.TryGetValue(Hash, out var session) && now < session.Expires
            ? Identity.Of(register, session.User)
            : null;
}
