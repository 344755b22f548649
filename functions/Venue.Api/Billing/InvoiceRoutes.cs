using Venue.Api.Files;
using Venue.Engine.Billing;
using Venue.Engine.Membership;
using Venue.Runtime.Billing;

namespace Venue.Api.Billing;

/// <param name="Amount">With VAT.</param>
internal sealed record NewCreditNote(decimal Amount, string Reason);

internal sealed record InvoiceRun(long Invoices, long CreditNotes);

internal sealed class InvoiceRoutes : IRoutes
{
    public static readonly Role[] Readers = [.. Roles.OfMembers, Role.Finance];

    public void Map(IEndpointRouteBuilder api)
    {
        var group = api.MapGroup("").WithTags("Invoices");

        group.MapGet("/invoices", (string? payer, Caller caller, [AsParameters] ListRequest list) =>
                All(InvoiceFile.Invoices, payer, caller, list))
            .For(Readers, "The member's invoices; for finance, anyone's");
        group.MapGet("/credit-notes", (string? payer, Caller caller, [AsParameters] ListRequest list) =>
                All(InvoiceFile.CreditNotes, payer, caller, list))
            .For(Readers, "The member's credit notes; for finance, anyone's");
        group.MapGet("/invoices/{number}", One).For(Readers, "An invoice or a credit note");
        group.MapGet("/invoices/{number}/pdf", Pdf)
            .For(Readers, "An invoice or a credit note, as it was issued")
            .Produces<Stream>(contentType: PdfReport.ContentType);
        group.MapGet("/invoices/{number}/fees", Fees).For(Readers, "Each fee that an invoice adds up");
        group.MapPost("/invoices/{number}/credit-notes", Correct).For(Role.Finance, "Correct an invoice");
        group.MapPost("/billing/runs", Run).For(Role.Finance, "Invoice every unbilled fee now");
    }

    static async Task<ListResult<InvoiceItem>> All(
        Partition<InvoiceFile> files, string? payer, Caller caller, ListRequest list) => await list.Of(
            files,
            file => InvoiceItem.Of(file, caller.Exchange.Today),
            new ViewQuery(Tag: caller.IsStaff ? payer : caller.Member.Id.Code));

    static async Task<InvoiceItem> One(string number, Caller caller) =>
        InvoiceItem.Of(await Find(number, caller), caller.Exchange.Today);

    static async Task<IResult> Pdf(string number, Caller caller) =>
        InvoicePdf.File((await Find(number, caller)).Invoice);

    static async Task<ListResult<FeeLine>> Fees(string number, Caller caller, [AsParameters] ListRequest list)
    {
        var invoice = (await Find(number, caller)).Invoice;
        var range = new ViewQuery(After: ViewKey.Of(invoice.FeesAfter), Before: ViewKey.Of(invoice.FeesThrough + 1));

        return await list.Of(FeeFile.Of(invoice.Payer), fee => invoice.Bills(fee.Line) ? fee.Line : null, range);
    }

    static async Task<Created<InvoiceItem>> Correct(string number, NewCreditNote request, Caller caller)
    {
        var invoice = (await Find(number, caller)).Invoice;
        if (invoice.Total < 0) throw Problems.Refused(BillingRefusals.UnknownInvoice(number));

        var entry = await caller.Send(FeeLedger.Stream, new IssueCreditNote(invoice, request.Amount, request.Reason));
        var note = entry.Event<CreditNoteIssued>().Note.Number;

        return TypedResults.Created($"{VenueApi.Root}/invoices/{note}", await One(note, caller));
    }

    static async Task<InvoiceRun> Run(Caller caller)
    {
        ValueTask<InvoiceRun> Count() =>
            caller.Exchange.Read(FeeLedger.Stream, ledger => new InvoiceRun(ledger.LastInvoice, ledger.LastCreditNote));

        await caller.Exchange.Settle();
        var before = await Count();
        await caller.Send(FeeLedger.Stream, new RunInvoicing());
        var after = await Count();

        return new InvoiceRun(after.Invoices - before.Invoices, after.CreditNotes - before.CreditNotes);
    }

    static async Task<InvoiceFile> Find(string number, Caller caller) =>
        await caller.Exchange.Views.Get(InvoiceFile.Holding(number), number) is { } file
            && (caller.IsStaff || file.Invoice.Member == caller.Member.Id)
            ? file
            : throw Problems.Refused(BillingRefusals.UnknownInvoice(number));
}
