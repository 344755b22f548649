using Venue.Api.Files;
using Venue.Engine.Billing;
using Venue.Engine.Membership;
using Venue.Runtime.Billing;

namespace Venue.Api.Billing;

/// <param name="Payer">None until it is matched.</param>
internal sealed record PaymentItem(
    string BankReference,
    LocalDate Date,
    decimal Amount,
    Currency Currency,
    string? Details,
    string? From,
    string? Payer)
{
    public static PaymentItem Of(Payment it, string? payer) =>
        new(it.BankReference, it.Date, it.Amount, it.Currency, it.Details, it.From, payer);
}

internal sealed record PaymentMatch(string BankReference, string Payer);

internal sealed record NewRefund(string Payer, decimal Amount, Currency Currency, string BankReference);

/// <param name="Repeated">Payments that had been recorded before.</param>
/// <param name="Outgoing">Rows of money going out, which are passed over.</param>
internal sealed record StatementReport(int Matched, int Unmatched, int Repeated, int Outgoing);

internal sealed class PaymentRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var payments = api.MapGroup("/payments").WithTags("Payments");

        payments.MapGet("", All).For(InvoiceRoutes.Readers, "The member's payments; for finance, anyone's");
        payments.MapPost("", Record).For(Role.Finance, "Record a payment");
        payments.MapPost("/match", Match).For(Role.Finance, "Say whose an unmatched payment is");
        payments.MapPost("/refunds", Refund).For(Role.Finance, "Record that an overpayment was paid back");
        payments.MapPost("/statements", Load)
            .For(Role.Finance, "Record and match the payments in a bank statement")
            .WithDescription("The body is a CSV or xlsx file. If any row is unfit, nothing is recorded.")
            .Accepts<Stream>("*/*")
            .WithMetadata(new TakesFile());
    }

    static async Task<ListResult<PaymentItem>> All(bool? unmatched, Caller caller, [AsParameters] ListRequest list)
    {
        var tag = !caller.IsStaff ? caller.Member.Id.Code : unmatched is true ? PaymentFile.Unmatched : null;

        return await list.Of(
            PaymentFile.All, file => PaymentItem.Of(file.Payment, file.Payer), new ViewQuery(Tag: tag));
    }

    static async Task<Created<PaymentItem>> Record(Payment payment, Caller caller)
    {
        var entry = await caller.SendAndSettle(FeeLedger.Stream, new RecordPayment(payment));

        return TypedResults.Created(
            (string?)null, PaymentItem.Of(payment, entry.Events.OfType<PaymentMatched>().FirstOrDefault()?.Payer));
    }

    static async Task<PaymentItem> Match(PaymentMatch match, Caller caller)
    {
        var entry = await caller.SendAndSettle(FeeLedger.Stream, new MatchPayment(match.BankReference, match.Payer));

        return PaymentItem.Of(entry.Event<PaymentMatched>().Payment, match.Payer);
    }

    static async Task<NoContent> Refund(NewRefund it, Caller caller)
    {
        await caller.Send(FeeLedger.Stream, new RefundCredit(it.Payer, new(it.Amount, it.Currency), it.BankReference));

        return TypedResults.NoContent();
    }

    static async Task<StatementReport> Load(HttpRequest request, Param<DateOrder>? dates, Caller caller)
    {
        var exchange = caller.Exchange;
        var (payments, outgoing) = BankStatement.Read(await request.ReadFile(), dates?.Value, exchange.Today);
        var entries = await Task.WhenAll(
            payments.ConvertAll(it => exchange.Send(FeeLedger.Stream, new RecordPayment(it), caller.Identity!.Actor)));
        await exchange.Settle();

        var matched = entries.Count(entry => entry.Events.OfType<PaymentMatched>().Any());
        var repeated = entries.Count(entry => entry.Refusal is not null);

        return new StatementReport(matched, entries.Length - matched - repeated, repeated, outgoing);
    }
}
