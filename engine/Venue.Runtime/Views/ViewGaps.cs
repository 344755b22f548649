using Venue.Runtime.Operations;

namespace Venue.Runtime;

/// <summary>
/// Which areas' views are incomplete, because a projection threw or has not been through the whole journal yet. An
/// area's projections write its own documents and the common ones, such as the inbox.
/// </summary>
internal sealed class ViewGaps(Projector projector, Editions editions)
{
    volatile Known? known;

    public async ValueTask<bool> Touch(Type document)
    {
        var (manifest, version) = (editions.Manifest, projector.VersionOf(Parked.InViews.Name));

        // What other processes find is read again with the manifest.
        if (known is not { } it || it.Version != version || !ReferenceEquals(it.Manifest, manifest))
        {
            var areas = editions.Outdated.ToHashSet();
            for (var query = new ViewQuery(); await projector.Store.Page(Parked.InViews.Name, query) is [.., var last] page;)
            {
                areas.UnionWith(page.Select(gap => Editions.AreaIn(gap.As<ParkedDelivery>().Part!)));
                query = query.Past(last.Key);
            }

            known = it = new Known(manifest, version, areas);
        }

        return it.Areas.Count > 0 && (Parts.AreaOf(document) is Parts.Common || it.Areas.Contains(Parts.AreaOf(document)));
    }

    sealed record Known(Manifest Manifest, long Version, HashSet<string> Areas);
}
