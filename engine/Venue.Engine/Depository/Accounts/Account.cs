namespace Venue.Engine.Depository;

internal enum AccountKind
{
    Individual,
    Joint,
    Nominee,

    /// <summary>A participant's own.</summary>
    Own,
}

/// <summary>Someone who is paid: the holder, or a third party under a mandate (Bye-laws 6.05.01.02).</summary>
/// <param name="Iban">Without one, the payment is by cheque.</param>
internal sealed record Payee(string Name, Iban? Iban = null);

/// <summary>Malta Stock Exchange Bye-laws 6.02.08.</summary>
/// <param name="Holders">The primary holder first.</param>
/// <param name="IdentityNumber">The primary holder's identity card, passport or company number.</param>
/// <param name="WithholdTax">The holder has income paid net.</param>
/// <param name="Mandate">Who is paid in the holder's place.</param>
internal sealed record HolderDetails(
    IReadOnlyList<string> Holders,
    string? IdentityNumber = null,
    string? Address = null,
    string? Residence = null,
    Iban? Iban = null,
    bool WithholdTax = false,
    Payee? Mandate = null)
{
    const int MostHolders = 10;

    public Refusal? Check(AccountKind kind)
    {
        if (kind is AccountKind.Joint ? Holders.Count is < 2 or > MostHolders : Holders.Count != 1)
            return new Refusal(
                "bad-holders", $"A joint account has 2 to {MostHolders} holders, and any other one.", Field: "holders");

        return Holders.FirstRefusal(name => Text.Required(name, "holders"))
            ?? Text.Optional(IdentityNumber, "identityNumber", Text.LongestCode)
            ?? Text.Optional(Address, "address")
            ?? Text.Optional(Residence, "residence", Text.LongestCode)
            ?? (Mandate is null ? null : Text.Required(Mandate.Name, "mandate"));
    }
}

/// <param name="Participant">Who operates it. None for a holder who deals with the depository directly.</param>
/// <param name="ClientId">The participant's code for the holder. Trades that carry it are allocated here.</param>
internal sealed record Account(
    AccountId Id,
    AccountKind Kind,
    HolderDetails Details,
    MemberId? Participant = null,
    string? ClientId = null)
{
    public string Name => string.Join(" and ", Details.Holders);

    internal Payee Payee => Details.Mandate ?? new Payee(Name, Details.Iban);

    public static Account[] StandardFor(MemberId participant, string name) =>
    [
        new(AccountId.OwnOf(participant), AccountKind.Own, new([name]), participant),
        new(AccountId.ClientsOf(participant), AccountKind.Nominee, new([$"{name}, for clients"]), participant),
    ];
}
