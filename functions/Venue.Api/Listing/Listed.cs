using Venue.Engine.Listing;

namespace Venue.Api.Listing;

internal static class Listed
{
    /// <summary>
    /// The instrument that a URL names. Text that is no ISIN at all is as unknown as one that is not listed.
    /// </summary>
    public static async ValueTask<Instrument> Instrument(this Exchange exchange, string isin)
    {
        var found = Isin.TryParse(isin, out var code)
            ? await exchange.Read(ListingRegister.Stream, code, (it, code) => it.Instruments.GetValueOrDefault(code))
            : null;

        return found ?? throw Problems.Refused(ListingRefusals.UnknownInstrument(isin));
    }
}
