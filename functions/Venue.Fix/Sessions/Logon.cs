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

    /// <summary>From the register as it stands now, so a key that is revoked or expires ends a session too.</summary>
    public async ValueTask<Identity?> Identify(Exchange exchange) =>
        await exchange.Read(MemberRegister.Stream, (keyHash, exchange.Now), Identity.OfKey) switch
        {
            var it when it is null || it.User.Id != User || it.SingleUse => null,
            { Key.ReadOnly: true } it => it with { User = it.User with { Roles = [Role.Information] } },
            var it => it,
        };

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
            { Key.ReadOnly: true } when CancelOnDisconnect => "A read-only key cannot cancel on disconnect.",
            _ => null,
        };
    }

    /// <summary>
    /// The ResendRequest that NextExpectedMsgSeqNum stands for, if the client has missed anything. It has the Logon's
    /// own number, so it uses up none.
    /// </summary>
    /// <param name="answered">The number of the venue's own Logon.</param>
    public string? ImpliedResendRequest(ulong answered)
    {
        if (!ulong.TryParse(Message.Raw(Tags.NextExpectedMsgSeqNum), out var first) || first == 0 || first >= answered)
            return null;

        var request = Fields.New(MsgType.RESEND_REQUEST).With(Tags.BeginSeqNo, first).With(Tags.EndSeqNo, answered);

        return Addressed(request, Sender, Venue, Message.Header.Raw(Tags.MsgSeqNum));
    }

    public string Refusal(string reason) =>
        Addressed(Fields.New(MsgType.LOGOUT).WithText(Tags.Text, reason), Venue, Sender, number: "1");

    static string Addressed(Message message, string from, string to, string? number)
    {
        message.Header.With(Tags.BeginString, Version)
            .With(Tags.SenderCompID, from)
            .With(Tags.TargetCompID, to)
            .With(Tags.MsgSeqNum, number)
            .WithTime(Tags.SendingTime, SystemClock.Instance.GetCurrentInstant());

        return message.ConstructString();
    }
}
