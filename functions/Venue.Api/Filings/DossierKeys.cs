using Microsoft.AspNetCore.Mvc;
using Venue.Api.Listing;
using Venue.Api.MarketMakers;
using Venue.Engine.Filings;
using Venue.Engine.Listing;
using Venue.Engine.MarketMakers;

namespace Venue.Api.Filings;

/// <param name="Closed">Why it takes no more documents, if it does not.</param>
internal sealed record OpenDossier(DossierKind Kind, string Subject, Refusal? Closed)
{
    public static Refusal Decided { get; } =
        Refusal.Conflict("wrong-status", "The application is over, and takes no more documents.");
}

/// <summary>What a URL names a dossier by. Bind it with <c>[AsParameters]</c>.</summary>
internal interface IDossierKey
{
    /// <summary>Throws unless the dossier is the caller's business.</summary>
    Task<OpenDossier> Open(Caller caller);
}

internal readonly record struct ListingDossier([FromRoute(Name = "id")] string Id) : IDossierKey
{
    public async Task<OpenDossier> Open(Caller caller) => new(
        DossierKind.ListingApplication, Id, (await ListingRoutes.Find(Id, caller)).IsLive ? null : OpenDossier.Decided);
}

internal readonly record struct MakerDossier([FromRoute(Name = "id")] string Id) : IDossierKey
{
    public async Task<OpenDossier> Open(Caller caller) => await MakerApplicationRoutes.Find(Id, caller) switch
    {
        { Status: MakerApplicationStatus.Approved } => new(DossierKind.MarketMaker, Id, null),
        var it => new(DossierKind.MakerApplication, Id, it.AwaitsDecision ? null : OpenDossier.Decided),
    };
}

internal readonly record struct SecurityDossier([FromRoute(Name = "isin")] string Isin) : IDossierKey
{
    public async Task<OpenDossier> Open(Caller caller)
    {
        var security = await OfficialListItem.Of(caller.Exchange, Isin);
        var closed = security.Status is OfficialListStatus.Discontinued ? ListingRefusals.Discontinued : null;

        return await caller.SpeaksFor(security, Lookups.MembersAndSupervision)
            ? new(DossierKind.Security, $"{security.Isin}", closed)
            : throw Problems.Refused(ListingRefusals.NotSponsor);
    }
}
