namespace Venue.Engine.MarketMakers;

/// <summary>What happens to a scheme when a date comes.</summary>
internal static class SchemeDates
{
    public static IEnumerable<Due> Agenda(Scheme scheme)
    {
        foreach (var appointment in scheme.Appointments)
        {
            var active = appointment with { Status = AppointmentStatus.Active, SuspendedThrough = null };

            if (appointment.Leaves is { } leaves)
                yield return Due.On(leaves, _ => new AppointmentEnded(scheme.Without(active, leaves), active));

            if (appointment is { Status: AppointmentStatus.Pending, From: var from })
                yield return Due.On(from, _ => new AppointmentBegan(scheme.With(active, from)));

            if (appointment.SuspendedThrough?.PlusDays(1) is { } back)
                yield return Due.On(back, _ => new MarketMakerReinstated(scheme.With(active, back), active));
        }

        if (scheme.SoleMakerThrough is { } last)
            yield return Due.After(last, _ => new SoleMakerApprovalLapsed(
                scheme with { IsOpen = false, SoleMakerThrough = null, ReviewBy = null }));
    }
}

[Stored("market-makers/appointment-began")]
internal sealed record AppointmentBegan(Scheme Scheme) : SchemeEvent(Scheme);

[Stored("market-makers/appointment-ended")]
internal sealed record AppointmentEnded(Scheme Scheme, Appointment Appointment) : SchemeEvent(Scheme);

[Stored("market-makers/reinstated")]
internal sealed record MarketMakerReinstated(Scheme Scheme, Appointment Appointment) : SchemeEvent(Scheme);

[Stored("market-makers/sole-maker-approval-lapsed")]
internal sealed record SoleMakerApprovalLapsed(Scheme Scheme) : SchemeEvent(Scheme);
