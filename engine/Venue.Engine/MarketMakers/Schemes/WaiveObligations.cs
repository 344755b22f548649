namespace Venue.Engine.MarketMakers;

/// <summary>
/// A market maker says that it cannot keep to its obligations. Supervision is told, and can end the waiver (Malta Stock
/// Exchange Bye-laws 4.08.33 to 4.08.39).
/// </summary>
[Stored("market-makers/waive-obligations")]
internal sealed record WaiveObligations(Isin Isin, MemberId Member, WaiverGround Ground, string Reason)
    : AppointmentCommand(Isin, Member)
{
    protected override Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar)
    {
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (appointment.Waiver is not null) return Refusal.Conflict("already-waived", "A waiver is already in force.");

        var waived = appointment with { Waiver = Ground };
        return new ObligationsWaived(scheme.With(waived, today), waived, Reason);
    }
}

[Stored("market-makers/resume-obligations")]
internal sealed record ResumeObligations(Isin Isin, MemberId Member) : AppointmentCommand(Isin, Member)
{
    protected override Decision Decide(
        Scheme scheme, Appointment appointment, LocalDate today, BusinessCalendar calendar) =>
        appointment.Waiver is null
            ? Refusal.Conflict("not-waived", "No waiver is in force.")
            : new ObligationsResumed(scheme.With(appointment with { Waiver = null }, today), appointment);
}

[Stored("market-makers/obligations-waived")]
internal sealed record ObligationsWaived(Scheme Scheme, Appointment Appointment, string Reason) : SchemeEvent(Scheme);

[Stored("market-makers/obligations-resumed")]
internal sealed record ObligationsResumed(Scheme Scheme, Appointment Appointment) : SchemeEvent(Scheme);
