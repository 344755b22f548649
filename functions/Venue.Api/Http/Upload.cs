using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Venue.Api.Files;

namespace Venue.Api;

/// <summary>What every route that reads a table takes. Bind it with <c>[AsParameters]</c>.</summary>
/// <param name="Preview">Gives the same answer, and records nothing.</param>
/// <param name="Columns">A JSON object: the field for each column's title, or null to leave that column out.</param>
internal readonly record struct Upload(
    HttpContext Context,
    [FromQuery(Name = "preview")] bool? Preview,
    [FromQuery(Name = "columns")] string? Columns)
{
    public bool IsPreview => Preview is true;

    /// <summary>Kept with the request, so that a refusal too can show what was made of the columns.</summary>
    public ColumnMap Map
    {
        get
        {
            if (Context.Features.Get<ColumnMap>() is null) Context.Features.Set(new ColumnMap(Choices()));

            return Context.Features.Get<ColumnMap>()!;
        }
    }

    public Task<MemoryStream> ReadFile() => Context.Request.ReadFile();

    /// <summary>A command's events. In a preview it is only decided, which changes nothing.</summary>
    public async Task<IReadOnlyList<IEvent>> Send<TState>(StreamId<TState> stream, ICommand<TState> command)
        where TState : IStreamState
    {
        var caller = Caller.Of(Context);
        if (!IsPreview) return (await caller.Send(stream, command)).Events;

        var context = new Context(caller.Exchange.Now, caller.Identity?.Actor);
        var decision = await caller.Exchange.Read(stream, state => command.Decide(state, context));
        decision.Refusal.ThrowIfRefused();

        return decision.Events;
    }

    Dictionary<string, string?> Choices()
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, string?>>(Columns ?? "{}", ApiJson.Options) ?? [];
        }
        catch (JsonException)
        {
            throw Problems.Malformed(
                """'columns' is a JSON object such as {"Lot size": "lot", "Notes": null}.""", "columns");
        }
    }
}
