namespace Venue.Engine.Billing;

/// <summary>
/// One firm has one account. Other areas know it as an applicant, a member or the issuer of each security, and those
/// are joined when they have one LEI or, failing that, one name.
/// </summary>
internal static class Joining
{
    /// <summary>
    /// The joins that follow once the account <paramref name="id"/> is as <paramref name="firm"/> says.
    /// </summary>
    public static IEnumerable<IEvent> Of(FeeLedger ledger, string id, PayerAccount firm)
    {
        if (ledger.Payers.GetValueOrDefault(id) is { KeptApart: true } or { JoinedTo: not null }) return [];

        PayerAccount Account(string each) => each == id ? firm : ledger.Payers[each];

        var same = ledger.Payers
            .Where(other => !other.Value.KeptApart && IsSameFirm(firm.Details, other.Value.Details))
            .Select(other => ledger.FirmOf(other.Key))
            .Union([id])
            .OrderBy(each => Rank(each, Account(each)))
            .ToList();

        // Anyone can write a firm's LEI on a form, so an applicant is taken for that firm only once it is a member.
        if (IsApplicant(id) || !IsMember(Account(same[0]))) same.RemoveAll(IsApplicant);

        var leis = same.Select(each => Account(each).Details.Lei).OfType<Lei>().Distinct();
        if (!same.Contains(id) || same.Count(each => IsMember(Account(each))) > 1 || leis.Count() > 1) return [];

        return same.Skip(1).Select(each => new AccountJoined(each, same[0]));
    }

    public static bool IsMember(PayerAccount account) => account is { Member: not null, IsIssuer: false };

    /// <summary>Names are compared without their case, spaces and marks.</summary>
    public static bool IsSameName(string a, string b) =>
        a.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant)
            .SequenceEqual(b.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant));

    static bool IsSameFirm(PayerDetails a, PayerDetails b) =>
        a.Lei is not null && b.Lei is not null ? a.Lei == b.Lei : IsSameName(a.Name, b.Name);

    static bool IsApplicant(string id) => id.StartsWith($"{Payer.ApplicantKind}-", StringComparison.Ordinal);

    /// <summary>The account that lives on is the first, and among equals the oldest.</summary>
    static int Rank(string id, PayerAccount account) =>
        IsMember(account) ? 0 : account.Member is not null ? 1 : IsApplicant(id) ? 3 : 2;
}

/// <summary>Finance says that two accounts are one firm's.</summary>
[Stored("billing/join-account")]
internal sealed record JoinAccount(string Id, string Into) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Payers.TryGetValue(Id, out var account)) return BillingRefusals.UnknownPayer(Id);
        if (!ledger.Payers.ContainsKey(Into)) return BillingRefusals.UnknownPayer(Into) with { Field = "into" };

        if (account.JoinedTo is not null || ledger.FirmOf(Into) == Id)
            return Refusal.Conflict("already-joined", $"{Id} is part of {ledger.FirmOf(Id)}'s account already.");

        return Joining.IsMember(account)
            ? new Refusal("member-account", "A member keeps its own account. Join the other one to it.")
            : new AccountJoined(Id, ledger.FirmOf(Into));
    }
}

/// <summary>Undoes a join. What was invoiced or paid to the joint account stays there.</summary>
[Stored("billing/separate-account")]
internal sealed record SeparateAccount(string Id) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => ledger.Payers.GetValueOrDefault(Id) switch
    {
        null => BillingRefusals.UnknownPayer(Id),
        { JoinedTo: null } => Refusal.Conflict("not-joined", $"{Id} is not part of another account."),
        _ => new AccountSeparated(Id),
    };
}

[Stored("billing/account-joined")]
internal sealed record AccountJoined(string Id, string Into) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        var (firm, part) = (ledger.Payers[Into], ledger.Payers[Id].Details);

        foreach (var each in ledger.PartsOf(Id)) ledger.Payers[each].JoinedTo = Into;

        firm.Details = firm.Details with
        {
            Address = firm.Details.Address ?? part.Address,
            VatNumber = firm.Details.VatNumber ?? part.VatNumber,
            Lei = firm.Details.Lei ?? part.Lei,
            VatTreatment = firm.Details.VatTreatment ?? part.VatTreatment,
        };
        ledger.ToOffset.Add(Into);
    }
}

[Stored("billing/account-separated")]
internal sealed record AccountSeparated(string Id) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) =>
        (ledger.Payers[Id].JoinedTo, ledger.Payers[Id].KeptApart) = (null, true);
}
