namespace Venue.Engine.MarketMakers;

/// <summary>
/// The committee, or the board on appeal, approves once the authority has no objection (Malta Stock Exchange Bye-laws
/// 4.08.12, 4.08.13, 4.08.23).
/// </summary>
/// <param name="From">When dealing starts. None means today.</param>
[Stored("market-makers/approve")]
internal sealed record ApproveMarketMaker(string Id, string AuthorityReference, LocalDate? From)
    : ICommand<MarketMakerRegister>
{
    public Decision Decide(MarketMakerRegister register, Context context)
    {
        var from = From ?? context.Today;
        if (register.Application(Id) is not { AwaitsDecision: true } application) return MarketMakerRefusals.NotNow;
        if (Text.Required(AuthorityReference, "authorityReference") is { } refusal) return refusal;
        if (from < context.Today || from > context.Today.PlusYears(1))
            return new Refusal("bad-date", "Dealing must start within a year from today.", Field: "from");

        var schemes = application.Instruments.Select(register.SchemeOf).ToList();
        var readmission = schemes.SelectMany(scheme => scheme.Resignations)
            .Where(each => each.Member == application.Member)
            .Max(each => (LocalDate?)each.ReadmitFrom);
        if (context.Today < readmission) return MarketMakerRefusals.TooSoon(readmission.Value, "4.08.23");

        var status = from == context.Today ? AppointmentStatus.Active : AppointmentStatus.Pending;
        var appointment = new Appointment(application.Member, application.MemberName, from, status);
        return Decision.Of(
        [
            new MakerApplicationApproved(application with
            {
                Status = MakerApplicationStatus.Approved,
                From = from,
                AuthorityReference = AuthorityReference,
            }),
            .. schemes.Select(scheme => new MarketMakerAppointed(scheme.With(appointment, context.Today))),
        ]);
    }
}

[Stored("market-makers/application-approved")]
internal sealed record MakerApplicationApproved(MakerApplication Application) : MakerApplicationEvent(Application);

[Stored("market-makers/appointed")]
internal sealed record MarketMakerAppointed(Scheme Scheme) : SchemeEvent(Scheme);
