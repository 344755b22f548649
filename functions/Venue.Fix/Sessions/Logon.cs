using Venue.Engine.Membership;

namespace Venue.Fix;

/// <summary>A connection's first message. Nothing of a session is touched until its password has passed.</summary>
internal sealed record Logon(string Frame, Message Message)
{
    public const string Version = "FIX.4.4";
    public const string Venue = "VENUE";

    const int CancelOnDisconnectTag = 8013;
    const int LongestHeartbeat = 3600;

    readonly string keyHash = Secrets.Hash(Message.Raw(Tags.Password) ?? "");

    /// <summary>As the client spelt it.</summary>
    public string Sender => Message.Header.Raw(Tags.SenderCompID)!;

    public UserId User => new(Sender.ToUpperInvariant());

    public bool CancelOnDisconnect => Message.Raw(CancelOnDisconnectTag) is "Y";

    /// <summary>Null for anything but a readable Logon, which by the standard gets no answer.</summary>
    public static Logon? Read(string frame)
    {
        try
        {
            var message = new Message(frame, validate: true);

            return message.TypeOf() is MsgType.LOGON && message.Header.Raw(Tags.SenderCompID) is { Length: > 0 }
                ? new Logon(frame, message)
                : null;
        }
        catch (Exception exception) when (Protocol.IsGarbled(exception))
        {
            return null;
        }
    }

    /// <summary>From the register as it stands now, so a revoked key ends a session too.</summary>
    public ValueTask<Identity?> Identify(Exchange exchange) => exchange.Read(MemberRegister.Stream, register =>
        register.Keys.TryGetValue(keyHash, out var key) && key.User == User && !key.SingleUse
            ? Identity.Of(register, key.User)
            : null);

    /// <summary>Why it is refused, if it is. A wrong password and an unknown user get the same words.</summary>
    public async Task<string?> Check(Exchange exchange)
    {
        if (Message.Header.Raw(Tags.BeginString) is not Version) return $"BeginString must be {Version}.";
        if (Message.Header.Raw(Tags.TargetCompID) is not Venue) return $"TargetCompID must be {Venue}.";
        if (!uint.TryParse(Message.Raw(Tags.HeartBtInt), out var seconds) || seconds > LongestHeartbeat)
            return $"HeartBtInt must be from 0 to {LongestHeartbeat}.";

        return await Identify(exchange) switch
        {
            null => "SenderCompID must be your user ID, and Password one of its API keys.",
            { Member: null } => "Only a member's users can log on.",
            _ => null,
        };
    }

    public string Refusal(string reason)
    {
        var logout = Fields.New(MsgType.LOGOUT).WithText(Tags.Text, reason);
        logout.Header.With(Tags.BeginString, Version)
            .With(Tags.SenderCompID, Venue)
            .With(Tags.TargetCompID, Sender)
            .With(Tags.MsgSeqNum, 1)
            .WithTime(Tags.SendingTime, SystemClock.Instance.GetCurrentInstant());

        return logout.ConstructString();
    }
}
