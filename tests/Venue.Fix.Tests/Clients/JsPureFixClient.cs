using System.Diagnostics;
using System.Text;

namespace Venue.Fix.Tests;

/// <summary>jspurefix, in Node.js.</summary>
sealed class JsPureFixClient : FixClient
{
    readonly Process node;

    public JsPureFixClient(TestVenue venue, int nextOut, int nextIn)
    {
        var folder = Checkout.File("tests/Venue.Fix.Tests");
        Assert.True(Directory.Exists($"{folder}/node_modules"), "Run tests/Venue.Fix.Tests/install first.");

        var script = $"{folder}/Clients/jspurefix.mjs";
        string[] arguments = [script, $"{venue.Server.FixPort}", Alfa, venue.KeyOf(Alfa), $"{nextOut}", $"{nextIn}"];
        node = Process.Start(new ProcessStartInfo("node", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.Latin1,
        })!;
        _ = Listen();
    }

    public override Task Send(string type, string fields = "") => node.StandardInput.WriteLineAsync($"{type} {fields}");

    /// <summary>The end of its input makes it log out.</summary>
    public override async ValueTask DisposeAsync()
    {
        node.StandardInput.Close();
        await node.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(30))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        node.Kill();
        node.Dispose();
    }

    async Task Listen()
    {
        var errors = node.StandardError.ReadToEndAsync();
        while (await node.StandardOutput.ReadLineAsync() is { } line) Inbox.Writer.TryWrite(new(line));

        Inbox.Writer.Complete(new InvalidOperationException($"jspurefix ended. {await errors}"));
    }
}
