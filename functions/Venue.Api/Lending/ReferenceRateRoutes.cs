using Venue.Engine.Lending;
using Venue.Engine.Membership;

namespace Venue.Api.Lending;

/// <param name="PerEuro">Units of the currency for one euro.</param>
internal sealed record NewReferenceRate(Currency Currency, decimal PerEuro);

internal sealed class ReferenceRateRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var rates = api.MapGroup("/lending/exchange-rates").WithTags("Securities lending");

        rates.MapGet("", All).For(LoanRoutes.Readers, "The rates at which collateral in another currency is valued");
        rates.MapPost("", Set).For(Role.PostTrade, "Enter the European Central Bank's latest rate");
    }

    static async Task<ListResult<ReferenceRate>> All([AsParameters] ListRequest list) =>
        list.Of(await list.Exchange.Read(LoanBook.Stream, book => book.Rates.Values.ToList()), it => it.Currency.Code);

    static async Task<ReferenceRate> Set(NewReferenceRate rate, Caller caller) =>
        (await caller.Send(LoanBook.Stream, new SetReferenceRate(rate.Currency, rate.PerEuro)))
            .Event<ReferenceRateSet>().Rate;
}
