using Venue.Engine.Billing;

namespace Venue.Cli.Demo;

/// <summary>A real venue charges no sample price. The demo does, from before its first member.</summary>
internal sealed class SamplePrices : IDemoPart
{
    public int Order => -1;

    public async Task SetUp(DemoVenue demo)
    {
        if (!await demo.Exchange.Read(FeeLedger.Stream, ledger => ledger.ChargesSamples))
            await demo.Exchange.Send(FeeLedger.Stream, new ChargeSamples());
    }
}
