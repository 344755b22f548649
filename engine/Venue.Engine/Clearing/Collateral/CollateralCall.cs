using Venue.Engine.Membership;

namespace Venue.Engine.Clearing;

internal enum CollateralCallStatus
{
    Open,
    Paid,

    /// <summary>The clearing house stops acting for the participant until it is paid.</summary>
    Missed,

    /// <summary>The participant was closed out, and nothing more is asked under it.</summary>
    Lapsed,
}

/// <summary>A demand for cover, and with it the instruction to debit, which is final once issued (VII, XI).</summary>
/// <param name="Bank">The BIC of the payment bank. None if the participant has no eligible one.</param>
internal sealed record CollateralCall(
    string Id,
    MemberId Member,
    Purpose Purpose,
    decimal Amount,
    decimal Outstanding,
    Currency Currency,
    Instant Issued,
    Instant DueBy,
    bool Intraday,
    string? Bank,
    CollateralCallStatus Status = CollateralCallStatus.Open)
{
    public static IEnumerable<Due> Agenda(ClearingHouse house) => house.Calls.Values
        .Where(call => call.Status is CollateralCallStatus.Open)
        .Select(call => Due.After(
            call.DueBy, _ => new CollateralCallChanged(call with { Status = CollateralCallStatus.Missed })));

    public static IEnumerable<IEvent> Issue(ClearingHouse house, Instant now, bool intraday) =>
        Issue(
            house,
            house.Covers.InOrder().Where(cover => !intraday || cover.Purpose < Purpose.GuaranteeFund),
            now,
            intraday);

    /// <summary>A call that is waiting keeps its deadline, and follows the shortfall.</summary>
    public static IEnumerable<IEvent> Issue(ClearingHouse house, IEnumerable<Cover> covers, Instant now, bool intraday)
    {
        var today = VenueTime.DateOf(now);
        foreach (var cover in covers)
        {
            var (member, shortfall) = (house.Members[cover.Member], cover.Required - cover.Worth(house, today));

            if (house.Calls.TryGetValue(cover.Id, out var waiting))
            {
                var wasMissed = waiting.Status is CollateralCallStatus.Missed;
                if (shortfall <= 0)
                    yield return new CollateralCallChanged(
                        waiting with { Outstanding = 0, Status = CollateralCallStatus.Paid }, wasMissed);
                else if (shortfall != waiting.Outstanding)
                    yield return new CollateralCallChanged(waiting with { Outstanding = shortfall }, wasMissed);
            }
            else if (shortfall > 0)
            {
                var bank = member.Banks.GetValueOrDefault(member.Currency) is { } bic
                    && house.Banks[bic].Serves(member.Id, today) ? bic : null;
                var dueBy = intraday ? now + Duration.FromHours(1) : MorningDeadline(member, cover.Purpose, today);
                var id = Reference.New("CC", now, $"{member.Id}{(int)cover.Purpose}{(intraday ? "ID" : "AM")}");

                yield return new CollateralCallChanged(new(
                    id, member.Id, cover.Purpose, shortfall, shortfall, member.Currency, now, dueBy, intraday, bank));
            }
        }
    }

    static Instant MorningDeadline(ClearingMember member, Purpose purpose, LocalDate today) =>
        member.Profile.IsClearingHouse ? VenueTime.InLondon(today, 11)
        : purpose is Purpose.InteroperatingFund ? VenueTime.InLondon(today, 10, 30)
        : VenueTime.InLondon(today, 9, 30);
}

/// <summary>A missed call suspends the participant from clearing, and paying it lifts that.</summary>
[Stored("clearing/call-changed")]
internal sealed record CollateralCallChanged(CollateralCall Call, bool WasMissed = false)
    : Event<ClearingHouse>, ISanctions
{
    public IEnumerable<Sanction> Sanctions(StreamId source) => (WasMissed, Call.Status) switch
    {
        (false, CollateralCallStatus.Missed) =>
            [new(SanctionKind.Suspend, Call.Member, Call.Id, "A call was not paid in time.", Market.Clearing)],
        (true, CollateralCallStatus.Paid) =>
            [new(SanctionKind.Lift, Call.Member, Call.Id, "The call was paid.", Market.Clearing)],
        _ => [],
    };

    public override void Apply(ClearingHouse house)
    {
        var cover = Cover.IdOf(Call.Member, Call.Purpose);

        if (Call.Status is CollateralCallStatus.Paid) house.Calls.Remove(cover);
        else house.Calls[cover] = Call;
    }
}
