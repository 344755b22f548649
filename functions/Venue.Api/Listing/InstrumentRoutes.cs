using Microsoft.AspNetCore.Mvc;
using Venue.Api.Files;
using Venue.Api.Trading;
using Venue.Engine.Listing;
using Venue.Engine.Membership;

namespace Venue.Api.Listing;

internal sealed record ImportReport(int Imported, IReadOnlyList<RefusedRow> Refused);

internal sealed record RefusedRow(int Line, string Message);

internal sealed record ComingChange(LocalDate From, TradingParameters Parameters, decimal? ReferencePrice);

/// <summary>Listing instruments and setting their parameters. Each answers once the books have heard.</summary>
internal sealed class InstrumentRoutes : IRoutes
{
    const int AdmissionsInOneCommand = 200;

    static readonly Role[] Staff = [Role.Operator, Role.Supervision];

    public void Map(IEndpointRouteBuilder api)
    {
        var instruments = api.MapGroup("/instruments").WithTags("Instruments");

        instruments.MapPost("", List).For(Staff, "List an instrument");
        instruments.MapPost("/import", Import).For(Staff, "List the instruments of a CSV or xlsx file")
            .WithDescription("The body is the file. Every row is either listed or reported.")
            .Accepts<Stream>("*/*")
            .WithMetadata(new TakesFile());
        instruments.MapPut("/{isin}/parameters", Change).For(Staff, "Replace an instrument's trading parameters");
        instruments.MapGet("/{isin}/parameter-changes", Coming)
            .Public("Parameter changes that are still to take effect");
    }

    static async Task<Created<InstrumentStatus>> List(NewInstrument request, Caller caller)
    {
        var entry =
            await caller.Send(ListingRegister.Stream, new ListInstruments([request.ToAdmission()], Secrets.New()));
        entry.Events.OfType<ListingRefused>().FirstOrDefault()?.Refusal.ThrowIfRefused();
        await caller.Exchange.Settle();

        return TypedResults.Created(
            $"{VenueApi.Root}/instruments/{request.Isin}", await InstrumentStatus.Of(caller.Exchange, request.Isin));
    }

    static async Task<ImportReport> Import(HttpRequest request, [FromQuery] Param<DateOrder>? dates, Caller caller)
    {
        var (rows, refused) = ReadRows(await request.ReadFile(), dates?.Value);
        var imported = 0;

        foreach (var chunk in rows.Chunk(AdmissionsInOneCommand))
        {
            var command = new ListInstruments([.. chunk.Select(row => row.Admission)], Secrets.New());
            var events = (await caller.Send(ListingRegister.Stream, command)).Events;

            imported += events.OfType<InstrumentListed>().Count();
            refused.AddRange(
                events.OfType<ListingRefused>()
                    .Select(each => new RefusedRow(chunk[each.Index].Line, each.Refusal.Message)));
        }

        await caller.Exchange.Settle();
        return new ImportReport(imported, [.. refused.OrderBy(row => row.Line)]);
    }

    /// <summary>The whole file is read before anything is listed, so one that cannot be read changes nothing.</summary>
    static (List<(int Line, Admission Admission)>, List<RefusedRow>) ReadRows(Stream body, DateOrder? dates)
    {
        using var file = new InstrumentFile(body, "The file", dates);
        var (rows, refused) = (new List<(int, Admission)>(), new List<RefusedRow>());
        file.Table.Require("isin", "isin code");

        while (file.Table.Next())
        {
            if (rows.Count + refused.Count == Limits.ImportRows)
                throw Problems.TooLarge($"A file may have {Limits.ImportRows:N0} rows. Split it.");

            try
            {
                var admission = file.Read();
                if (admission.Check() is { } refusal) refused.Add(new RefusedRow(file.Table.Line, refusal.Message));
                else rows.Add((file.Table.Line, admission));
            }
            catch (FileException exception)
            {
                refused.Add(new RefusedRow(file.Table.Line, exception.Cause));
            }
        }

        return (rows, refused);
    }

    static async Task<InstrumentStatus> Change(string isin, NewParameters request, Caller caller)
    {
        var instrument = await caller.Exchange.Instrument(isin);
        var command =
            new ChangeParameters(instrument.Isin, request.For(instrument.Class), request.ReferencePrice, request.From);

        await caller.SendAndSettle(ListingRegister.Stream, command);
        return await InstrumentStatus.Of(caller.Exchange, instrument.Isin);
    }

    static async Task<ListResult<ComingChange>> Coming(string isin, [AsParameters] ListRequest list)
    {
        var instrument = await list.Exchange.Instrument(isin);
        var changes = await list.Exchange.Read(
            ListingRegister.Stream, register => register.ComingChanges.FindAll(each => each.Isin == instrument.Isin));

        return list.Of(
            changes.Select(each => new ComingChange(each.From, each.Parameters, each.ReferencePrice)),
            each => each.From.Iso());
    }
}
