namespace Venue.Engine.Trading;

[Stream("mistrades")]
internal sealed class MistradeRegister : IAgenda
{
    public static StreamId<MistradeRegister> Stream => StreamId<MistradeRegister>.Only;

    public List<Mistrade> Pending { get; init; } = [];

    /// <summary>Each is kept for as long as someone could ask to cancel it again.</summary>
    public List<BookTrade> Cancelled { get; init; } = [];

    public string? LastId { get; set; }

    public IEnumerable<Due> Agenda() => Pending.Select(mistrade => Due.After(
        mistrade.Deal.LastDayToCancel, _ => new MistradeLapsed(mistrade with { Status = MistradeStatus.Lapsed })));
}

internal abstract record MistradeEvent(Mistrade Mistrade) : Event<MistradeRegister>
{
    public override void Apply(MistradeRegister register) => register.Pending.RemoveAll(each => each.Id == Mistrade.Id);
}

[Stored("trading/mistrade-lapsed")]
internal sealed record MistradeLapsed(Mistrade Mistrade) : MistradeEvent(Mistrade);
