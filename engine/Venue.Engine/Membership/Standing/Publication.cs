namespace Venue.Engine.Membership;

/// <summary>The standing last told to a market, and the streams that have yet to take it.</summary>
internal sealed record Publication(Standing Standing, HashSet<StreamId> Awaited)
{
    public static string Key(MemberId member, Market market) => $"{member}/{market.Word()}";

    /// <summary>Tells each market whatever has changed for a member since it was last told.</summary>
    public static Decision Of(MemberRegister register, MemberId id)
    {
        var member = register.Members[id];
        var version = register.StandingVersion;
        var events = new List<IEvent>();
        UserId[] barred =
        [
            .. register.Users.Values.Where(user => user.Member == id)
                .Where(user => user.IsBarred || (user.Approval is not null && member.Block is not null))
                .Select(user => user.Id)
                .OrderBy(user => user.Code, StringComparer.Ordinal),
        ];

        foreach (var (market, _, terms, _, _) in member.Markets)
        {
            var now = new Standing(id, member.Name, market, member.StatusIn(market)!.Value, terms, barred)
            {
                IsBlocked = member.Block is not null,
            };
            var before = register.Published.GetValueOrDefault(Key(id, market))?.Standing;
            if (before is not null && now.SaysTheSameAs(before)) continue;

            // There may be thousands of books, so they hear only of bars, and of their lifting.
            var toBooks = market is Market.Securities && (now.BarsAnyone || before is { BarsAnyone: true });
            Isin[] books = toBooks ? [.. register.Books.OrderBy(isin => isin.ToString(), StringComparer.Ordinal)] : [];
            events.Add(new StandingChanged(now with { Version = ++version }, books));
        }

        return Decision.Of([.. events, new StandingsPublished(id)]);
    }
}

/// <summary>What every market hears: an admission, new terms, a suspension, its lifting, or the end.</summary>
/// <param name="Books">The order books that must take it.</param>
[Stored("membership/standing-changed")]
internal sealed record StandingChanged(Standing Standing, IReadOnlyList<Isin> Books) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        var others = register.Listeners.Where(pair => pair.Value.Contains(Standing.Market)).Select(pair => pair.Key);

        register.StandingVersion = Standing.Version;
        register.Published[Publication.Key(Standing.Member, Standing.Market)] =
            new Publication(Standing, [.. others, .. Books.Select(NoteBook.StreamOf)]);
    }
}

[Stored("membership/standings-published")]
internal sealed record StandingsPublished(MemberId Member) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Unpublished.Remove(Member);
}
