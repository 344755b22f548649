namespace Venue.Engine.Listing;

internal sealed record ClosingDay(LocalDate Date, string Reason);

/// <summary>Closes the market on a day to come (Malta Stock Exchange Bye-laws 4.00.01).</summary>
[Stored("listing/add-closing-day")]
internal sealed record AddClosingDay(ClosingDay Day) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (Text.Required(Day.Reason, "reason") is { } refusal) return refusal;
        if (Day.Date <= context.Today) return ListingRefusals.InThePast("date");
        if (!register.Calendar.IsOpen(Day.Date))
            return Refusal.Conflict("already-closed", $"The market is already closed on {Day.Date.Iso()}.");

        var closed = register.ClosingDays.Select(day => day.Date).Append(Day.Date);

        return Decision.Of([new ClosingDayAdded(Day), .. TimetablePublished.ToAll(register, closed)]);
    }
}

[Stored("listing/remove-closing-day")]
internal sealed record RemoveClosingDay(LocalDate Date) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context)
    {
        if (!register.ClosingDays.Exists(day => day.Date == Date))
            return Refusal.Unknown("unknown-closing-day", $"{Date.Iso()} is not one of the extra closing days.");

        if (Date <= context.Today) return ListingRefusals.InThePast("date");

        var closed = register.ClosingDays.Select(day => day.Date).Where(date => date != Date);

        return Decision.Of([new ClosingDayRemoved(Date), .. TimetablePublished.ToAll(register, closed)]);
    }
}

[Stored("listing/closing-day-added")]
internal sealed record ClosingDayAdded(ClosingDay Day) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) => register.ClosingDays.Add(Day);
}

[Stored("listing/closing-day-removed")]
internal sealed record ClosingDayRemoved(LocalDate Date) : Event<ListingRegister>
{
    public override void Apply(ListingRegister register) => register.ClosingDays.RemoveAll(day => day.Date == Date);
}
