using System.CommandLine;
using System.Net;
using Venue.Api.Membership;
using Venue.Cli.Demo;
using Venue.Embedded;

namespace Venue.Cli;

internal sealed class ServeCommand : ISubcommand
{
    readonly Option<int> port = Options.Port();

    readonly Option<string> data =
        new("--data") { Description = "Where it stores", HelpName = "DIR", DefaultValueFactory = _ => "venue-data" };

    readonly Option<string> host = new("--host")
    {
        Description = "The IP address to listen on. It speaks plain HTTP, so put TLS in front of any other",
        DefaultValueFactory = _ => "127.0.0.1",
    };

    readonly Option<bool> newCredential =
        new("--new-credential") { Description = "Give the operator a new one-time credential" };

    public Command Define(Terminal terminal)
    {
        var command = new Command(
            "serve", "Run the venue for real use.\n\nExample:\n  venue serve --data /var/lib/venue")
        {
            port, data, host, newCredential,
        };
        command.SetAction((parsed, stop) => Run(parsed, terminal, stop));

        return command;
    }

    async Task Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        if (!IPAddress.TryParse(parsed.GetValue(host), out var address))
            throw new UsageException("--host must be an IP address, such as 127.0.0.1.");

        var path = parsed.GetRequiredValue(data);
        using var folder = DataFolder.Open(path);
        if (await DemoMark.Read(folder.Backend) is not null)
            throw new UsageException($"{path} holds a demo. Choose another folder with --data.");

        await using var server =
            new VenueServer(folder.Backend, SystemClock.Instance, new IPEndPoint(address, parsed.GetValue(port)));
        await server.Recover();
        var credential = await FirstOperator.SetUp(server.Exchange, parsed.GetValue(newCredential));
        if (credential is not null)
        {
            await terminal.Output.WriteLineAsync($"""
                The one-time credential of {FirstOperator.Id} is shown only now: {credential}
                Send it as 'Authorization: Bearer …' to POST /api/v1/keys with the body {"{"}"name": "first"{"}"} to get a lasting key.
                """);
        }

        await server.Listen();
        await terminal.Output.WriteLineAsync($"Venue is serving at {server.Url}");
        await terminal.Output.FlushAsync(stop);
        await server.RunUntil(stop);
    }
}
