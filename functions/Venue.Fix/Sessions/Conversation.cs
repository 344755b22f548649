using System.Threading.Channels;

namespace Venue.Fix;

/// <summary>
/// One connection from its logon on, in rounds: take what the client has sent, and answer it once it is stored. Then
/// report what else the books have done, store the session, and write. What arrives meanwhile is the next round's.
/// </summary>
internal sealed class Conversation
{
    const int MostInOneRound = 500;
    const int MostMillisecondsInOneRound = 50;
    const int AnswerEvery = 8;

    /// <summary>For heartbeats, and for commits in other processes, which raise no signal here.</summary>
    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    static readonly TimeSpan WaitForLogout = TimeSpan.FromSeconds(1);

    readonly Channel<bool> alarm = Channel.CreateBounded<bool>(1);
    readonly Link link;
    readonly Protocol protocol;
    readonly Client client;
    readonly Reporter reporter;
    readonly Requests requests;
    readonly Subscriptions subscriptions;
    Task? listening;
    Task? ringing;

    Conversation(Link link, Protocol protocol, Client client, BookTails tails)
    {
        (this.link, this.protocol, this.client) = (link, protocol, client);
        reporter = new Reporter(client, new BookNews(tails, Wake));
        subscriptions = new Subscriptions(client, new BookNews(tails, Wake));
        requests = new Requests(client, reporter, subscriptions);
    }

    public static async Task Hold(
        Exchange exchange, BookTails tails, Link link, Logon logon, LimitSettings limits, CancellationToken stopping)
    {
        if (await logon.Identify(exchange) is not { } identity) return;

        var ledger = await Ledger.Take(exchange, logon.User, logon.CancelOnDisconnect);
        using var protocol = new Protocol(logon.Sender, ledger.Numbers);
        var client = new Client(exchange, ledger, protocol, identity, limits);
        var conversation = new Conversation(link, protocol, client, tails);

        try
        {
            var answered = await CrashRecovery.LogOn(logon, protocol, client, conversation.reporter);
            if (protocol.IsLoggedOn && logon.ImpliedResendRequest(answered) is { } resend)
                await conversation.Take(resend);

            await conversation.Run(logon, stopping);
            await ledger.StoreLast();
        }
        finally
        {
            await conversation.requests.Abandon();
            if (logon.CancelOnDisconnect) await MassCancel.OnDisconnect(exchange, identity.User, ledger.Holder);
        }
    }

    void Wake() => alarm.Writer.TryWrite(true);

    async Task Run(Logon logon, CancellationToken stopping)
    {
        using var timer = new Timer(_ => Wake(), null, Tick, Tick);
        await using var onStop = stopping.Register(Wake);

        while (protocol.IsOpen && !link.Received.Completion.IsCompleted)
        {
            var identity = await logon.Identify(client.Exchange);
            if (identity is null || stopping.IsCancellationRequested)
            {
                await LogOut(identity is null ? "This key or user is no longer valid." : "The venue is stopping.");
                return;
            }

            client.Identity = identity;
            await Round();
            await Sleep();
        }

        await Flush();
    }

    async Task Round()
    {
        await TakeAndAnswer();
        await requests.Finish();
        if (protocol.IsLoggedOn) await subscriptions.Publish();

        protocol.Tick();
        if (!client.Ledger.IsAhead) await client.Ledger.StoreIfNumbersMoved();
        await Write();
        await client.Ledger.StoreBehind();
    }

    /// <summary>Answers go out while later requests are on their way to the disk, so neither side idles.</summary>
    async Task TakeAndAnswer()
    {
        var (taken, end) = (0, Environment.TickCount64 + MostMillisecondsInOneRound);

        while (taken < MostInOneRound && protocol.IsOpen && Environment.TickCount64 < end)
        {
            if (link.Received.TryRead(out var frame))
            {
                await Take(frame);
                if (++taken % AnswerEvery != 0) continue;
            }
            else
            {
                if (requests.NextCommit is not { } commit || link.Received.Completion.IsCompleted) return;

                await Task.WhenAny(commit, Listen());
            }

            await requests.AnswerStored();
            if (client.Ledger.IsAhead) await Write();
        }
    }

    async ValueTask Take(string frame)
    {
        var type = Peek(frame, Tags.MsgType);

        // What was asked before a Logout or a TestRequest is answered before it.
        if (type is not null && Message.IsAdminMsgType(type)) await requests.Finish();
        if (type is MsgType.LOGON or MsgType.RESEND_REQUEST) await Flush();
        if (type is MsgType.RESEND_REQUEST
            && ulong.TryParse(Peek(frame, Tags.BeginSeqNo), out var first)
            && ulong.TryParse(Peek(frame, Tags.EndSeqNo), out var last))
            client.Ledger.Numbers.ToResend = await client.Ledger.Sent(first, last);

        protocol.Receive(frame);
        while (protocol.Requests.TryDequeue(out var request)) await requests.Take(request);
    }

    async Task Flush()
    {
        await client.Ledger.StoreIfNumbersMoved();
        await Write();
    }

    async Task Write()
    {
        if (protocol.Output.Count > 0) await link.Write(protocol.Output);
        protocol.Output.Clear();
    }

    async Task Sleep()
    {
        if (!protocol.IsOpen || link.Received.TryPeek(out _)) return;

        if (await Task.WhenAny(Listen(), ringing ??= alarm.Reader.ReadAsync().AsTask()) == ringing) ringing = null;
    }

    Task Listen() =>
        listening is { IsCompleted: false } ? listening : listening = link.Received.WaitToReadAsync().AsTask();

    /// <summary>Only the client's answer is taken. A request before it is asked for again later.</summary>
    async Task LogOut(string reason)
    {
        protocol.LogOut(reason);
        await Flush();

        using var patience = new CancellationTokenSource(WaitForLogout);
        if (await link.First(patience.Token) is { } frame && Peek(frame, Tags.MsgType) is MsgType.LOGOUT)
            protocol.Receive(frame);

        await Flush();
    }

    static string? Peek(string frame, int tag)
    {
        var label = $"{Message.SOH}{tag}=";
        var start = frame.IndexOf(label, StringComparison.Ordinal) + label.Length;

        return start < label.Length ? null : frame[start..frame.IndexOf(Message.SOH, start)];
    }
}
