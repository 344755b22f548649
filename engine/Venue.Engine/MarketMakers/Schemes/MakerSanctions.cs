namespace Venue.Engine.MarketMakers;

/// <summary>A censure comes before a suspension or a revocation (Malta Stock Exchange Bye-laws 4.08.24).</summary>
[Stored("market-makers/censure")]
internal sealed record CensureMarketMaker(Isin Isin, MemberId Member, string Reason) : AppointmentCommand(Isin, Member)
{
    protected override Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar) =>
        Text.Required(Reason, "reason", Text.LongestNote) is { } refusal
            ? refusal
            : new MarketMakerCensured(scheme.With(appointment with { Censured = true }, today), appointment, Reason);
}

[Stored("market-makers/suspend")]
internal sealed record SuspendMarketMaker(Isin Isin, MemberId Member, string Reason, LocalDate Through)
    : AppointmentCommand(Isin, Member)
{
    protected override Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar)
    {
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (!appointment.Censured) return MarketMakerRefusals.NotCensured;
        if (Through < LocalDate.Max(today, appointment.From) || Through > today.PlusYears(5))
            return new Refusal("bad-date", "The last day must be within the next five years.", Field: "through");

        var suspended = appointment with { Status = AppointmentStatus.Suspended, SuspendedThrough = Through };
        return new MarketMakerSuspended(scheme.With(suspended, today), suspended, Reason);
    }
}

/// <summary>At once after a censure. Otherwise only a sole market maker's, with a month's notice (4.08.04).</summary>
[Stored("market-makers/revoke")]
internal sealed record RevokeMarketMaker(Isin Isin, MemberId Member, string Reason) : AppointmentCommand(Isin, Member)
{
    protected override Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar)
    {
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (!appointment.Censured && scheme.Appointments.Count > 1) return MarketMakerRefusals.NotCensured;

        var notice = appointment.Censured ? today : today.PlusMonths(1);
        var revoked = appointment with { Leaves = LocalDate.Min(notice, appointment.Leaves ?? notice) };
        return new MarketMakerRevoked(scheme.With(revoked, today), revoked, Reason);
    }
}

[Stored("market-makers/censured")]
internal sealed record MarketMakerCensured(Scheme Scheme, Appointment Appointment, string Reason) : SchemeEvent(Scheme);

[Stored("market-makers/suspended")]
internal sealed record MarketMakerSuspended(Scheme Scheme, Appointment Appointment, string Reason)
    : SchemeEvent(Scheme);

[Stored("market-makers/revoked")]
internal sealed record MarketMakerRevoked(Scheme Scheme, Appointment Appointment, string Reason) : SchemeEvent(Scheme);
