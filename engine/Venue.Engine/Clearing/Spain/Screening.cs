namespace Venue.Engine.Clearing;

/// <param name="Source">The list or the order that it is on.</param>
internal sealed record SanctionedName(string Name, string Source);

internal sealed record ScreenedName(string Name, bool Passes);

/// <summary>Registration names are checked against the sanctions list that staff keep (Procedure IX, 4.2).</summary>
internal static class Screening
{
    /// <summary>Case, spaces and punctuation hide nothing, and nor does the branch of a BIC.</summary>
    public static string KeyOf(string name)
    {
        var key = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

        return key.Length == 11 && Bic.TryParse(key, out _) ? key[..8] : key;
    }

    public static bool IsSanctioned(this ClearingHouse house, string name) => house.Sanctioned.ContainsKey(KeyOf(name));

    public static bool HasDefaultName(this ClearingHouse house, MemberId member) =>
        house.Members[member].Choices.RegistrationName is { } name && !house.IsSanctioned(name);

    public static NamesScreened Screen(this ClearingHouse house, MemberId member, IEnumerable<string> names) =>
        new(member, [.. names.Distinct().Select(name => new ScreenedName(name, !house.IsSanctioned(name)))]);
}

/// <summary>What is open in that name goes back to its participant's default (IX, 2.2.c).</summary>
[Stored("clearing/sanction-name")]
internal sealed record SanctionName(SanctionedName Entry) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var refusal = Text.Required(Entry.Name, "name", Text.LongestCode) ?? Text.Required(Entry.Source, "source");
        if (refusal is not null) return refusal;
        if (Screening.KeyOf(Entry.Name) is not { Length: > 0 } key)
            return new Refusal("bad-name", "A name has letters or digits.", Field: "name");

        bool IsIt(string? name) => name is not null && Screening.KeyOf(name) == key;

        var booking = new Booking(house, context.Today);
        var hit = house.Positions.InOrder()
            .Where(each => each.Registrations?.Any(it => IsIt(it.Name)) is true).ToList();
        foreach (var it in hit)
            booking.Put(it with { Registrations = [.. it.Registrations!.Where(each => !IsIt(each.Name))] });

        var told = house.Members.Values.Where(each => IsIt(each.Choices.RegistrationName)).Select(each => each.Id)
            .Union(hit.Select(each => each.Member))
            .Select(member => new NamesScreened(member, [new(Entry.Name, Passes: false)]));

        return Decision.Of([new NameSanctioned(Entry), .. booking.Done(), .. told]);
    }
}

[Stored("clearing/lift-sanction")]
internal sealed record LiftSanction(string Name) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context) => house.IsSanctioned(Name)
        ? new SanctionLifted(Name)
        : Refusal.Unknown("unknown-name", "That name is not on the list.");
}

/// <summary>A participant's advance notice of the names that it means to use.</summary>
[Stored("clearing/notify-names")]
internal sealed record NotifyNames(MemberId Member, IReadOnlyList<string> Names) : ICommand<ClearingHouse>
{
    const int Most = 100;

    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Members.ContainsKey(Member)) return ClearingRefusals.UnknownMember(Member);
        if (Names.Count is 0 or > Most) return new Refusal("bad-names", $"Give 1 to {Most} names.", Field: "names");

        return Names.FirstRefusal(name => Text.Required(name, "names", Text.LongestCode))
            ?? Decision.Of(house.Screen(Member, Names));
    }
}

[Stored("clearing/name-sanctioned")]
internal sealed record NameSanctioned(SanctionedName Entry) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Sanctioned[Screening.KeyOf(Entry.Name)] = Entry;
}

[Stored("clearing/sanction-lifted")]
internal sealed record SanctionLifted(string Name) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Sanctioned.Remove(Screening.KeyOf(Name));
}

[Stored("clearing/names-screened")]
internal sealed record NamesScreened(MemberId Member, IReadOnlyList<ScreenedName> Names) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) { }
}
