using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Store;
using QuickFix.Transport;

namespace Venue.Fix.Tests;

/// <summary>QuickFIX/n's initiator, with its dictionary checks on, set up as the manual says.</summary>
sealed class QuickFixClient : FixClient, IApplication, IMessageStoreFactory
{
    readonly MemoryStore store = new();
    readonly SocketInitiator initiator;
    readonly string password;
    SessionID id = null!;

    public QuickFixClient(TestVenue venue, int nextOut, int nextIn)
    {
        var manual = Regex.Match(File.ReadAllText(Checkout.File("docs/fix.md")), "```ini\n([^`]+)```").Groups[1].Value;
        var settings = manual
            .Replace("9880", $"{venue.Server.FixPort}")
            .Replace("FIX44.xml", Path.Combine(AppContext.BaseDirectory, "FIX44.xml"));

        password = venue.KeyOf(Alfa);
        (store.NextSenderMsgSeqNum, store.NextTargetMsgSeqNum) = ((ulong)nextOut, (ulong)nextIn);
        initiator = new(this, this, new SessionSettings(new StringReader(settings)), (ILoggerFactory?)null);
        initiator.Start();
    }

    public override Task Send(string type, string fields = "")
    {
        var message = new Message();
        message.Header.SetField(new MsgType(type));
        foreach (var field in fields.Split('|').Select(each => each.Split('=')))
            message.SetField(new StringField(int.Parse(field[0], null), field[1]));

        Assert.True(Session.SendToTarget(message, id));
        return Task.CompletedTask;
    }

    public override async ValueTask DisposeAsync()
    {
        await Task.Run(initiator.Stop);
        initiator.Dispose();
        store.Dispose();
    }

    public IMessageStore Create(SessionID sessionId) => store;

    public void OnCreate(SessionID sessionId) => id = sessionId;

    public void OnLogon(SessionID sessionId) => Inbox.Writer.TryWrite(new("35=A"));

    public void FromApp(Message message, SessionID sessionId) => Inbox.Writer.TryWrite(new(message.ConstructString()));

    public void FromAdmin(Message message, SessionID sessionId)
    {
        if (message.Header.GetString(Tags.MsgType) is MsgType.REJECT) FromApp(message, sessionId);
    }

    public void ToAdmin(Message message, SessionID sessionId)
    {
        var type = message.Header.GetString(Tags.MsgType);
        if (type is MsgType.LOGON) message.SetField(new Password(password));
        if (type is MsgType.REJECT) Inbox.Writer.TryComplete(new InvalidDataException(message.ConstructString()));
    }

    public void ToApp(Message message, SessionID sessionId) { }

    public void OnLogout(SessionID sessionId) { }
}
