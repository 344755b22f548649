namespace Venue.Api;

/// <summary>A few related routes. The API finds every implementation.</summary>
internal interface IRoutes
{
    void Map(IEndpointRouteBuilder api);

    void AddServices(IServiceCollection services) { }
}
