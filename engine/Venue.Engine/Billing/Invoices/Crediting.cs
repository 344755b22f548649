namespace Venue.Engine.Billing;

/// <summary>How much of a fee to give back, without VAT.</summary>
/// <param name="Cancels">Its cause is undone too, so it no longer counts towards a tier.</param>
internal sealed record FeeCut(FeeLine Fee, decimal Net, string Description, bool Cancels = false);

/// <summary>
/// Gives back fees and lines within one decision. What has been invoiced gets a credit note at once, so that it is not
/// chased and bears no interest. Nothing is given back twice, however it is chosen.
/// </summary>
internal sealed class Crediting(FeeLedger ledger, LocalDate today)
{
    long lastFee = ledger.LastFee;
    long lastNote = ledger.LastCreditNote;

    /// <param name="billedBy">Their invoice, if it is known. The ledger may have forgotten it.</param>
    public List<IEvent> Fees(IEnumerable<FeeCut> cuts, string reason, Invoice? billedBy = null)
    {
        var events = new List<IEvent>();
        var due = cuts.Where(cut => cut.Net != 0 || cut.Cancels);

        foreach (var each in due.GroupBy(cut => billedBy ?? InvoiceOf(cut.Fee), ReferenceEqualityComparer.Instance))
            events.AddRange(each.Key is Invoice it ? Invoiced(it, [.. each], reason) : [.. each.Select(Waiting)]);

        return events;
    }

    /// <param name="lines">Below zero, as the note shows them.</param>
    /// <param name="fees">Those that it lists.</param>
    public List<IEvent> Note(Invoice invoice, IEnumerable<InvoiceLine> lines, string reason, int fees = 0)
    {
        var note = invoice with
        {
            Number = Invoice.CreditNumberOf(++lastNote),
            Seller = ledger.Seller,
            Issued = today,
            Lines = [.. lines.Select(line => line with { Description = $"{line.Description}: {reason}" })],
            FeesAfter = lastFee - fees,
            FeesThrough = lastFee,
            Corrects = invoice.Number,
        };
        var known = ledger.InvoiceOf(invoice.Number);

        return
        [
            new CreditNoteIssued(note),
            .. known is { PaidOn: null } ? Offsetting.Apply(known, Math.Min(-note.Total, known.Outstanding), today) : [],
            .. known is { InterestCharged: > 0 } ? new IEvent[] { new ReckoningOrdered(invoice.Number) } : [],
        ];
    }

    Invoice? InvoiceOf(FeeLine fee) => fee.Number > ledger.Payers[fee.Payer].BilledThrough
        ? null
        : ledger.Open.Values.Concat(ledger.Paid.Values).FirstOrDefault(it => it.Invoice.Bills(fee))?.Invoice;

    IEnumerable<IEvent> Invoiced(Invoice invoice, FeeCut[] cuts, string reason)
    {
        var (lines, allowed) = (new List<InvoiceLine>(), new List<FeeCut>());

        foreach (var kind in cuts.GroupBy(cut => invoice.LineOf(cut.Fee)!))
        {
            var (left, net) = (ledger.LeftOf(invoice, kind.Key), 0m);
            var creditedByHand = kind.Key.Net - left.Net != 0;

            foreach (var cut in kind)
            {
                // Finance may have credited the line already, without saying for which fee.
                var room = left.Net - net;
                var within = Math.Clamp(cut.Net, Math.Min(room, 0), Math.Max(room, 0));
                allowed.Add(creditedByHand ? cut with { Net = within } : cut);
                net += allowed[^1].Net;
            }

            var vat = net == left.Net ? left.Vat : invoice.Currency.Round(net * left.VatRate / 100);
            if (net != 0) lines.Add(left with { Count = kind.Count(), Net = -net, Vat = -vat });
        }

        if (lines.Sum(line => line.Amount) >= 0)
            return [.. allowed.Where(it => it.Net != 0 || it.Cancels).Select(Waiting)];

        var number = Invoice.CreditNumberOf(lastNote + 1);
        List<IEvent> fees = [.. allowed.Select(cut => Credit(cut, number))];
        return [.. fees, .. Note(invoice, lines, reason, fees.Count)];
    }

    /// <summary>A credit that waits for the next invoice.</summary>
    IEvent Waiting(FeeCut cut) => Credit(cut, note: null);

    IEvent Credit(FeeCut cut, string? note)
    {
        var line = cut.Fee with
        {
            Number = ++lastFee,
            Date = today,
            Description = cut.Description,
            Net = -cut.Net,
            CreditNote = note,
        };

        return cut.Cancels ? new FeeCredited(cut.Fee.Number, line) : new FeeReduced(cut.Fee.Number, line);
    }
}

/// <summary>What has not been credited yet.</summary>
internal static class Remainders
{
    public static decimal LeftOf(this FeeLedger ledger, FeeLine fee) =>
        fee.Net - ledger.TakenBack.GetValueOrDefault(fee.Number);

    public static InvoiceLine LeftOf(this FeeLedger ledger, Invoice invoice, InvoiceLine line)
    {
        var credits = ledger.Corrections.GetValueOrDefault(invoice.Number)?.Where(line.IsOfKind).ToList() ?? [];

        return line with { Net = line.Net + credits.Sum(it => it.Net), Vat = line.Vat + credits.Sum(it => it.Vat) };
    }
}
