using QuickFix.Store;

namespace Venue.Fix;

/// <summary>QuickFIX/n's view of the numbers and of what was sent. <see cref="Ledger"/> makes both durable.</summary>
internal sealed class SequenceStore(Sequence stored) : IMessageStore
{
    /// <summary>Anything else is stale by the time it is asked for again, and is covered by a gap fill.</summary>
    static readonly string[] WorthResending =
    [
        MsgType.EXECUTION_REPORT, MsgType.ORDER_CANCEL_REJECT, MsgType.ORDER_MASS_CANCEL_REPORT,
        MsgType.QUOTE_STATUS_REPORT, MsgType.BUSINESS_MESSAGE_REJECT,
    ];

    int epoch = stored.Epoch;

    public ulong NextSenderMsgSeqNum { get; set; } = stored.NextOut;

    public ulong NextTargetMsgSeqNum { get; set; } = stored.NextIn;

    public DateTime? CreationTime { get; } = DateTime.UtcNow;

    public Sequence Sequence => new(epoch, NextTargetMsgSeqNum, NextSenderMsgSeqNum);

    public List<SentMessage> Unstored { get; } = [];

    /// <summary>QuickFIX/n cannot wait for storage, so these are read before it sees a ResendRequest.</summary>
    public IReadOnlyList<SentMessage> ToResend { get; set; } = [];

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages)
    {
        messages.AddRange(
            ToResend.Where(it => it.Number >= startSeqNum && it.Number <= endSeqNum).Select(it => it.Text));
        ToResend = [];
    }

    public bool Set(ulong msgSeqNum, string msg)
    {
        if (WorthResending.Contains(Message.GetMsgType(msg))) Unstored.Add(new SentMessage(msgSeqNum, msg));

        return true;
    }

    public void IncrNextSenderMsgSeqNum() => NextSenderMsgSeqNum++;

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    public void Reset()
    {
        (epoch, NextSenderMsgSeqNum, NextTargetMsgSeqNum) = (epoch + 1, 1, 1);
        Unstored.Clear();
    }

    public void Refresh() { }

    public void Dispose() { }
}
