using Venue.Api.Membership;
using Venue.Engine.Depository;

namespace Venue.Cli.Demo;

internal static class DemoInstructions
{
    /// <summary>In order, and without waiting for each, so that they share a commit.</summary>
    public static Task Instruct(this DemoVenue demo, params IEnumerable<ICommand<CentralDepository>> commands) =>
        Task.WhenAll([.. commands.Select(command => demo.Exchange.Require(CentralDepository.Stream, command))]);
}
