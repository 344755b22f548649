namespace Venue.Engine.Finance;

/// <summary>Whom an invoice goes to: a member, or anyone else, such as an applicant or an issuer.</summary>
/// <param name="Name">None for a member, whose name billing knows.</param>
/// <param name="Lei">By which billing tells that two payers are one firm.</param>
internal sealed record Payer(string Id, string? Name = null, Lei? Lei = null, string? Address = null)
{
    public const string ApplicantKind = "applicant";

    public static implicit operator Payer(MemberId member) => new(member.Code);

    /// <summary>The kind keeps the id apart from every member's and every other area's: <c>issuer-HBR</c>.</summary>
    public static Payer Outside(string kind, string id, string name) => new($"{kind}-{id}", name);

    /// <param name="id">Its LEI, or else the ISIN of its security.</param>
    public static Payer Issuer(string id, string name) =>
        Outside("issuer", id, name) with { Lei = Finance.Lei.TryParse(id, out var lei) ? lei : null };
}
