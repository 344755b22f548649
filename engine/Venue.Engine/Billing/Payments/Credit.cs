namespace Venue.Engine.Billing;

/// <summary>Money that a payer has with the exchange, with where it came from, so that it can be taken back.</summary>
/// <param name="Date">From which it counts against interest.</param>
/// <param name="BankReference">The payment's, if it is one.</param>
/// <param name="Corrects">The invoice of the credit note, if it is one.</param>
internal sealed record Credit(
    string Payer,
    Money Amount,
    LocalDate Date,
    string? BankReference = null,
    string? Corrects = null);

internal static class Credits
{
    public static IEnumerable<Credit> CreditsOf(this FeeLedger ledger, string payer) =>
        ledger.Credits.Where(credit => ledger.FirmOf(credit.Payer) == ledger.FirmOf(payer));

    public static decimal CreditOf(this FeeLedger ledger, string payer, Currency currency) =>
        ledger.CreditsOf(payer).Where(it => it.Amount.Currency == currency).Sum(it => it.Amount.Amount);

    /// <summary>Uses the newest first, which is the payment or credit note that is being dealt with.</summary>
    public static List<Credit> TakeCredit(this FeeLedger ledger, string payer, Money amount)
    {
        var (taken, left) = (new List<Credit>(), amount.Amount);

        for (var i = ledger.Credits.Count - 1; i >= 0 && left > 0; i--)
        {
            var credit = ledger.Credits[i];
            if (credit.Amount.Currency != amount.Currency || ledger.FirmOf(credit.Payer) != ledger.FirmOf(payer))
                continue;

            var part = amount with { Amount = Math.Min(left, credit.Amount.Amount) };
            taken.Add(credit with { Amount = part });
            left -= part.Amount;

            if (part == credit.Amount) ledger.Credits.RemoveAt(i);
            else ledger.Credits[i] = credit with { Amount = credit.Amount - part };
        }

        return taken;
    }
}
