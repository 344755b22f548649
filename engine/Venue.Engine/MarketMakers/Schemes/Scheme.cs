namespace Venue.Engine.MarketMakers;

/// <summary>
/// Market making in one instrument. It starts with two market makers, or with one if the committee waives that. When
/// two fall to one, that one carries on and is reviewed within a month (Malta Stock Exchange Bye-laws 4.08.02 to
/// 4.08.04).
/// </summary>
internal sealed record Scheme(Isin Isin, string Name, QuotingTerms Terms)
{
    public IReadOnlyList<Appointment> Appointments { get; init; } = [];

    public IReadOnlyList<MakerResignation> Resignations { get; init; } = [];

    public bool IsOpen { get; init; }

    /// <summary>The last day on which the committee allows a single market maker.</summary>
    public LocalDate? SoleMakerThrough { get; init; }

    public LocalDate? ReviewBy { get; init; }

    public IReadOnlyList<Appointment> Active =>
        [.. Appointments.Where(each => each.Status is AppointmentStatus.Active)];

    public IReadOnlyList<QuotingRight> Rights =>
        IsOpen ? [.. Active.Select(each => each.Right())] : [];

    public Appointment? AppointmentOf(MemberId member) => Appointments.FirstOrDefault(each => each.Member == member);

    public Scheme With(Appointment appointment, LocalDate today) =>
        (this with { Appointments = [.. Others(appointment), appointment] }).Counted(today);

    public Scheme Without(Appointment appointment, LocalDate today) =>
        (this with { Appointments = [.. Others(appointment)] }).Counted(today);

    public Scheme Counted(LocalDate today) => Active.Count switch
    {
        >= 2 => this with { IsOpen = true, SoleMakerThrough = null, ReviewBy = null },
        _ when SoleMakerThrough is not null => this with { IsOpen = Active.Count == 1 },
        1 when IsOpen => this with { ReviewBy = ReviewBy ?? today.PlusMonths(1) },
        _ => this with { IsOpen = false, ReviewBy = null },
    };

    IEnumerable<Appointment> Others(Appointment one) => Appointments.Where(each => each.Member != one.Member);
}

/// <summary>Each states the whole scheme as it now stands, which is what its book is told.</summary>
internal abstract record SchemeEvent(Scheme Scheme) : Event<MarketMakerRegister>
{
    public override void Apply(MarketMakerRegister register) => register.Schemes[Scheme.Isin] = Scheme;
}
