using System.Text.RegularExpressions;

namespace Venue.Engine.Membership;

/// <summary>Malta Stock Exchange Bye-laws, Appendix 3.2.</summary>
internal sealed record NamedTrader(string Name, string? IdentityNumber = null, string? Qualifications = null);

internal enum Office
{
    Chairman,
    Director,
    Executive,
    ComplianceOfficer,
    SecurityAdministrator,
}

/// <summary>Malta Stock Exchange Bye-laws, Appendix 3.1, sections 2 to 4.</summary>
/// <param name="Shareholding">In the firm, in percent.</param>
internal sealed record Officer(
    string Name,
    Office Office,
    string IdentityNumber,
    LocalDate? Appointed = null,
    decimal Shareholding = 0,
    string? OtherInterests = null);

/// <summary>One form for every market (Malta Stock Exchange Bye-laws, Appendix 3.1; MTS ACM Market Rules 4).</summary>
/// <param name="Licence">The reference of its licence or equivalent authorisation.</param>
/// <param name="CapitalGbp">Tier 1 capital, or guarantees, as the equivalent in pounds.</param>
/// <param name="Declared">It makes the declarations of Appendix 3.1, section 5.</param>
internal sealed partial record ApplicationForm(
    string Name,
    string Email,
    IReadOnlyList<Market> Markets,
    IReadOnlyList<NamedTrader> Traders,
    Lei? Lei = null,
    string? Licence = null,
    string? Address = null,
    string? Telephone = null,
    decimal? CapitalGbp = null,
    bool CentralBank = false,
    IReadOnlyList<Officer>? Officers = null,
    MarketTerms? Terms = null,
    bool Declared = false)
{
    public const int MostPeople = 50;

    /// <summary>What must hold even of a draft.</summary>
    public Refusal? Check() =>
        Text.Required(Name, "name")
        ?? Text.Required(Email, "email")
        ?? (EmailAddress().IsMatch(Email) ? null : Bad("email", "Give an address such as name@example.com."))
        ?? (Markets.Count is > 0 and <= MostPeople ? null : Bad("markets", "Choose at least one market."))
        ?? CheckPeople()
        ?? Text.Optional(Licence, "licence")
        ?? Text.Optional(Address, "address")
        ?? Text.Optional(Telephone, "telephone", Text.LongestCode)
        ?? (CapitalGbp is { } capital ? Money.Check(capital, "capitalGbp") : null)
        ?? Terms?.Check(Market.Securities);

    Refusal? CheckPeople()
    {
        if (Traders.Count == 0)
            return new("no-trader", "Name at least one trader.", $"{MembershipRefusals.ByeLaws} 3.00.03", "traders");

        if (Traders.Count > MostPeople || Officers?.Count > MostPeople)
            return Bad("traders", $"Name at most {MostPeople} traders and {MostPeople} officers.");

        return Traders.FirstRefusal(Check) ?? Officers?.FirstRefusal(Check);
    }

    static Refusal? Check(NamedTrader trader) =>
        Text.Required(trader.Name, "name")
        ?? Text.Optional(trader.IdentityNumber, "identityNumber", Text.LongestCode)
        ?? Text.Optional(trader.Qualifications, "qualifications");

    public static Refusal? Check(Officer officer) =>
        Text.Required(officer.Name, "name")
        ?? Text.Required(officer.IdentityNumber, "identityNumber", Text.LongestCode)
        ?? Text.Optional(officer.OtherInterests, "otherInterests")
        ?? (officer.Shareholding is >= 0 and <= 100 ? null : Bad("shareholding", "Give 0 to 100 percent."));

    static Refusal Bad(string field, string message) => new("bad-application", message, Field: field);

    [GeneratedRegex(@"^[^@\s]+@[^@\s]+\.[^@\s]+$")]
    private static partial Regex EmailAddress();
}
