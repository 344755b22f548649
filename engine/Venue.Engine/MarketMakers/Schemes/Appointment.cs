namespace Venue.Engine.MarketMakers;

internal enum AppointmentStatus
{
    /// <summary>Its first day has not come.</summary>
    Pending,
    Active,
    Suspended,
}

internal enum WaiverGround
{
    /// <summary>A one-way market or exceptional volatility (Malta Stock Exchange Bye-laws 4.08.36).</summary>
    MarketConditions,

    /// <summary>An interest in a takeover or merger (Malta Stock Exchange Bye-laws 4.08.33).</summary>
    ConflictOfInterest,
}

/// <summary>One firm's approval to make a market in one instrument.</summary>
/// <param name="Leaves">Its first day without the approval, once notice has been given.</param>
internal sealed record Appointment(
    MemberId Member,
    string MemberName,
    LocalDate From,
    AppointmentStatus Status,
    LocalDate? Leaves = null,
    LocalDate? SuspendedThrough = null,
    WaiverGround? Waiver = null,
    bool Censured = false)
{
    public QuotingRight Right() => new(Member, Waiver is not null, Waiver is WaiverGround.ConflictOfInterest);
}

internal sealed record MakerResignation(MemberId Member, LocalDate ReadmitFrom);

/// <summary>A command about one appointment.</summary>
internal abstract record AppointmentCommand(Isin Isin, MemberId Member) : ICommand<MarketMakerRegister>
{
    public Decision Decide(MarketMakerRegister register, Context context) =>
        register.Schemes.GetValueOrDefault(Isin) is { } scheme
        && scheme.AppointmentOf(Member) is { } appointment
        && (context.Actor?.Member ?? Member) == Member
            ? Decide(scheme, appointment, context.Today, register.Calendar)
            : MarketMakerRefusals.NotAppointed;

    protected abstract Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar);
}
