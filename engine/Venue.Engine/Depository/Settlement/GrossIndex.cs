namespace Venue.Engine.Depository;

/// <summary>
/// The pending instructions that are not netted, and whose day has come. The depository looks at these after every
/// change, and most of what is pending is for a later day. It is not stored: each day's first look makes it again.
/// </summary>
internal sealed class GrossIndex
{
    HashSet<string> ids = [];
    LocalDate? day;

    public IEnumerable<Instruction> On(LocalDate today, Dictionary<string, Instruction> pending)
    {
        if (day != today)
        {
            (day, ids) = (today, []);
            foreach (var instruction in pending.Values) Add(instruction);
        }

        // Walking a set takes as long as when it was fullest.
        if (ids.Count < ids.Capacity / 4) ids.TrimExcess();

        return ids.Select(id => pending[id]);
    }

    public void Add(Instruction it)
    {
        if (!it.Netted && (it.NotBefore ?? it.Date) <= day) ids.Add(it.Id);
    }

    public void Remove(string id) => ids.Remove(id);
}
