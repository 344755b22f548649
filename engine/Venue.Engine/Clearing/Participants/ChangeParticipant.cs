namespace Venue.Engine.Clearing;

[Stored("clearing/choose")]
internal sealed record Choose(MemberId Member, ClearingChoices Choices) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Members.TryGetValue(Member, out var member)) return ClearingRefusals.UnknownMember(Member);
        if (!member.Accepts(Choices.Currency))
            return ClearingRefusals.Bad("bad-currency", "Margin is assessed in EUR, GBP or USD.", "V", "currency");
        if (!house.HasRate(Choices.Currency)) return ClearingRefusals.NoRate(Choices.Currency);
        if (Text.Optional(Choices.RegistrationName, "registrationName", Text.LongestCode) is { } refusal)
            return refusal;
        if (Choices.RegistrationName is { } name && house.IsSanctioned(name))
            return ClearingRefusals.Bad("sanctioned", "That name fails screening.", "IX, 4.2", "registrationName");
        if (Choices.Currency == member.Currency) return new ClearingMemberChanged(member with { Choices = Choices });
        if (house.Calls.Values.Any(call => call.Member == Member))
            return Refusal.Conflict("call-open", "Meet your open calls before you change currency.");

        decimal Converted(decimal amount) => Cents.Round(house.Convert(amount, member.Currency, Choices.Currency));

        var profile = member.Profile with
        {
            ExcessCapital = member.Profile.ExcessCapital is { } capital ? Converted(capital) : null,
            RatingAmount = Converted(member.Profile.RatingAmount),
        };
        var covers = house.Covers.InOrder().Where(cover => cover.Member == Member).Select(cover => new CoverChanged(
            cover with { Required = Converted(cover.Required), SpecialCharge = Converted(cover.SpecialCharge) }));
        return Decision.Of(
            [new ClearingMemberChanged(member with { Choices = Choices, Profile = profile }), .. covers]);
    }
}

[Stored("clearing/set-profile")]
internal sealed record SetProfile(MemberId Member, RiskProfile Profile) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Members.TryGetValue(Member, out var member)) return ClearingRefusals.UnknownMember(Member);
        if (Profile.RatingFactor is <= 0 or > 100)
            return new Refusal("bad-factor", "A rating's factor is above 0 and at most 100.", Field: "ratingFactor");
        if (Profile.ExposureMultiple is < 0 or > 100)
            return new Refusal("bad-factor", "The multiple is from 0 to 100.", Field: "exposureMultiple");

        var refusal = MoneyMarket.CheckAmount(Profile.ExcessCapital, "excessCapital")
            ?? MoneyMarket.CheckAmount(Profile.RatingAmount == 0 ? null : Profile.RatingAmount, "ratingAmount")
            ?? MoneyMarket.CheckAmount(Profile.Requires == 0 ? null : Profile.Requires, "requires");
        if (refusal is not null) return refusal;

        return new ClearingMemberChanged(member with { Profile = Profile });
    }
}
