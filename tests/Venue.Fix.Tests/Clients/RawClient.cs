using QuickFix.DataDictionary;

namespace Venue.Fix.Tests;

/// <summary>A client with no session layer. It holds all that it receives to the standard's dictionary.</summary>
sealed class RawClient : FixClient
{
    static readonly DataDictionary Standard = new(Path.Combine(AppContext.BaseDirectory, "FIX44.xml"));

    public RawClient(Stream stream, string user = Alfa)
    {
        Wire = new FixWire(stream, user);
        _ = Listen();
    }

    public FixWire Wire { get; }

    public static async Task<RawClient> Connect(TestVenue venue, string user = Alfa) =>
        new(await FixWire.Connect(venue.Server.FixPort), user);

    public static async Task<RawClient> LogOn(TestVenue venue, string user = Alfa, int nextOut = 1, string more = "")
    {
        var client = await Connect(venue, user);
        client.Wire.NextOut = nextOut;

        await client.Send("A", $"98=0|108=30|554={venue.KeyOf(user)}|{more}");
        await client.Next("35=A");
        return client;
    }

    public override Task Send(string type, string fields = "") => Wire.Send(type, fields);

    /// <summary>A TestRequest is answered after all that was asked before it.</summary>
    public async Task HearsNothingMore()
    {
        await Send("1", "112=quiet");
        await Next("35=0 112=quiet");
    }

    public override ValueTask DisposeAsync()
    {
        Wire.Dispose();
        return default;
    }

    async Task Listen()
    {
        try
        {
            while (await Wire.Read() is { } text)
            {
                var message = new QuickFix.Message(text, Standard, Standard, validate: true);
                DataDictionary.Validate(message, Standard, Standard, "FIX.4.4", message.Header.GetString(35));
                Inbox.Writer.TryWrite(new Received(text));
            }

            Inbox.Writer.Complete();
        }
        catch (Exception exception)
        {
            Inbox.Writer.Complete(exception);
        }
    }
}
