using Microsoft.AspNetCore.Mvc;
using Venue.Api.Files;
using Venue.Engine.Clearing;
using static Venue.Api.Clearing.ClearingAccess;

namespace Venue.Api.Clearing;

/// <param name="Cash">Gross, for each unit.</param>
/// <param name="Ratio">The units that one becomes.</param>
/// <param name="NewIsin">For a transformation into another security.</param>
internal sealed record NewEntitlement(
    Isin Isin,
    LocalDate ExDate,
    LocalDate RecordDate,
    LocalDate PaymentDate,
    Currency Currency,
    decimal? Cash = null,
    decimal? Ratio = null,
    Isin? NewIsin = null);

/// <param name="Price">Paid for each unit tendered, or for each new one subscribed.</param>
/// <param name="Ratio">New units for each old one.</param>
internal sealed record NewClearingOffer(
    Isin Isin,
    OfferKind Kind,
    LocalDate Expires,
    LocalDate PayDate,
    decimal? Price = null,
    Isin? NewIsin = null,
    decimal? Ratio = null);

internal sealed record LiabilityRequest(string Position, long Quantity);

internal sealed record NewClearingLoss(LossKind Kind, decimal Amount, Currency Currency, LocalDate Date);

/// <summary>Corporate actions on open positions, and Spanish registration.</summary>
internal sealed class ClearingEventRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var clearing = api.Clearing();
        clearing.MapPost("/entitlements", Announce).For(
            Staff, "Announce a mandatory event in a security held elsewhere");
        clearing.MapGet("/offers", Offers).For(Readers, "Open voluntary events, with the caller's liability requests");
        clearing.MapPost("/offers", Offer).For(Staff, "Announce a voluntary event");
        clearing.MapPost("/offers/{id}/requests", (string id, LiabilityRequest request, Caller caller) =>
                caller.Do(new RequestLiability(id, request.Position, request.Quantity)))
            .For(Actors, "Give a liability request notice for a failing purchase");
        clearing.MapPost("/losses", Allocate).For(Staff, "Allocate a loss to those who failed, and bill it");
        clearing.MapPost("/participants/{member}/registrations", Register)
            .For(Actors, "Upload a Spanish registration and split detail")
            .WithDescription("Columns: isin, trade date, side, quantity, name, and optionally account.")
            .Accepts<Stream>("*/*")
            .WithMetadata(new TakesFile());
    }

    static Task<NoContent> Announce(NewEntitlement action, Caller caller)
    {
        var cash = action.Cash is { } amount ? new Money(amount, action.Currency) : (Money?)null;
        var terms = new Distribution(
            Secrets.NewId(),
            action.Isin,
            action.ExDate,
            action.RecordDate,
            action.PaymentDate,
            cash,
            action.Ratio ?? 1);

        return caller.Do(new AnnounceEntitlement(new(terms, action.NewIsin)));
    }

    static async Task<VoluntaryEvent> Offer(NewClearingOffer offer, Caller caller)
    {
        var (isin, kind, expires, payDate, price, newIsin, ratio) = offer;
        var announced =
            new VoluntaryEvent(Secrets.NewId(), isin, kind, expires, payDate, price ?? 0, newIsin, ratio ?? 1, []);

        return (await caller.Send(new AnnounceOffer(announced))).Event<OfferChanged>().Offer;
    }

    static async Task<ListResult<VoluntaryEvent>> Offers(Caller caller, [AsParameters] ListRequest list) => list.Of(
        await caller.Exchange.ReadHouse(house => house.Offers.Values.Select(offer =>
            offer with { Requests = [.. offer.Requests.Where(request => caller.Sees(request.Member))] })),
        offer => offer.Expires.Iso() + offer.Id);

    static async Task<Page<LossShare>> Allocate(NewClearingLoss loss, Caller caller)
    {
        var entry =
            await caller.Send(new AllocateLoss(Secrets.NewId(), loss.Kind, new(loss.Amount, loss.Currency), loss.Date));

        return new(entry.Event<LossAllocated>().Shares, Next: null);
    }

    static async Task<Page<Reconciliation>> Register(
        MemberId member, HttpRequest request, [FromQuery] Param<DateOrder>? dates, Caller caller)
    {
        var command =
            new RegisterNames(caller.Own(member), RegistrationFile.Read(await request.ReadFile(), dates?.Value));

        return new((await caller.Send(command)).Event<NamesReconciled>().Report, Next: null);
    }
}
