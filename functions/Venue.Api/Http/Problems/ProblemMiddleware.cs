using System.Data.Common;
using Microsoft.Extensions.Logging;
using Venue.Api.Approvals;
using Venue.Api.Files;
using Venue.Api.Operations;

namespace Venue.Api;

/// <summary>Turns every failure into a problem with a code and a sentence.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, Breakdown breakdown, ILogger<ProblemMiddleware> log)
{
    public async Task Invoke(HttpContext context)
    {
        var response = context.Response;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";

        Problem? problem;
        try
        {
            try
            {
                await next(context);
            }
            catch (StillQueuedException queued) when (context.Features.Get<Caller>() is { } caller)
            {
                await Ticket.Issue(queued, caller, context);
            }
            catch (ProposedException proposed)
            {
                await WaitingAct.Of(proposed).ExecuteAsync(context);
            }

            problem = response is { StatusCode: >= 400, HasStarted: false, ContentType: null }
                ? Bare(response.StatusCode)
                : null;
        }
        catch (Exception exception) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            // The route may have begun to describe an answer that will not be sent.
            (response.ContentLength, response.Headers.Location) = (null, default);
            problem = Describe(exception);
        }

        if (problem is null) return;
        if (context.Features.Get<ColumnMap>()?.Header is { } header)
            problem = problem with { Columns = header.Report() };

        response.StatusCode = problem.Status;
        if (problem.Status is 401) response.Headers.WWWAuthenticate = "Bearer";
        if (problem.Status is 429 or 503 && response.Headers.RetryAfter.Count == 0) response.Headers.RetryAfter = "1";
        await response.WriteAsJsonAsync(problem, ApiJson.Options, Problem.ContentType);
    }

    static Problem Bare(int status) => status switch
    {
        404 => new(status, "unknown-route", "There is no such route. /reference lists them all."),
        405 =>
            new(status, "method-not-allowed", "This route does not take that method. /reference lists what it takes."),
        413 => new(status, "too-large", "The body is larger than this route takes."),
        415 => new(status, "unsupported-media-type", "Send the body as JSON, with 'Content-Type: application/json'."),
        _ => new(status, "malformed", "The request could not be read."),
    };

    Problem Describe(Exception exception)
    {
        switch (exception)
        {
            case ProblemException known:
                return known.Problem;
            case BadHttpRequestException { StatusCode: 400 } malformed:
                return MalformedRequests.Describe(malformed).Problem;
            case BadHttpRequestException other:
                return Bare(other.StatusCode);
            case FileException { IsTooLarge: true } file:
                return Problems.TooLarge(file.Message).Problem;
            case FileException file:
                return new(400, "unreadable-file", file.Message);
            case UnavailableException unavailable:
                return new(503, unavailable.Code, unavailable.Message);
            case OutOfMemoryException:
                log.LogError(exception, "A request ran out of memory.");
                return Describe(UnavailableException.OutOfMemory(exception));
            case DbException:
                log.LogError(exception, "Storage failed.");
                return new(503, "storage-unavailable", "The venue's storage is full or out of reach. Try again later.");
            case JournalException damage:
                log.LogCritical("{Damage}", damage.Message);
                breakdown.Report(damage);
                return new(503, "journal-damaged", "The venue cannot trust its stored data. Tell the operator.");
            default:
                log.LogError(exception, "A request failed.");
                return new(
                    500,
                    "internal-error",
                    "The venue failed on this request. The fault is in its log: tell the operator.");
        }
    }
}
