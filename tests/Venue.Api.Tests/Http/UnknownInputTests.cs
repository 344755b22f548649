using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Venue.Api.Tests.Access;

namespace Venue.Api.Tests.Http;

public sealed partial class UnknownInputTests
{
    [Fact]
    public async Task Every_operation_refuses_by_name_a_parameter_or_a_field_that_it_does_not_take()
    {
        await using var venue = await Start();
        var routes = Route.In((await venue.Public.Get("~/openapi/v1.json")).Json);
        var member = await venue.NewUser("ALFMTALL001", "ALFMT", "senior-trader", "information");
        var administrator = await venue.NewUser("ALFMTALL002", "ALFMT", "security-administrator");
        var issuer = await venue.NewUser("ALFMTALL003", "ALFMT", "issuer");
        var wrong = new List<string>();

        foreach (var route in routes.Where(route => route.Path is not "/session/openid/callback"))
        {
            var caller = Route.StaffRoles.Any(route.Admits) ? venue.Operator
                : route.Admits("senior-trader") ? member
                : route.Admits("issuer") ? issuer
                : administrator;
            var path = Parameter().Replace(route.Path, "1");

            var answer = await caller.Send(route.Method, $"{path}?colour=red", null);
            var taken = route.Query.Select(it => it.Text("name")).Order(StringComparer.Ordinal);
            var offered = Offered().Match(answer.Body).Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);
            if (!NamesColour(answer) || !taken.SequenceEqual(offered.Order(StringComparer.Ordinal)))
                wrong.Add($"{route}?colour: {answer.Body}");

            if (route.Body is { Key: not "application/json" }) continue;

            answer = await caller.Send(route.Method, path, new JsonObject { ["colour"] = "red" });
            if (!NamesColour(answer)) wrong.Add($"{route} {{colour}}: {answer.Body}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task The_refusal_gives_the_nearest_name_at_any_depth_and_nothing_is_done()
    {
        await using var venue = await Start();
        var bond = new { isin = "MT0000000514", symbol = "B", name = "B", couponType = "floating" };
        var item = new { fee = "trading", from = "2027-01-01", tiers = new[] { new { above = 1, basisPoint = 1 } } };

        var listing = (await venue.Operator.Post("/instruments", bond)).Refused(400, "malformed");

        Assert.Contains("no field 'couponType'. The nearest is 'coupon'", listing.Body);
        (await venue.Public.Get($"/instruments/{bond.isin}")).Refused(404, "unknown-instrument");
        Assert.Contains(
            "'tiers[0].basisPoint'. The nearest is 'basisPoints'", (await venue.Operator.Post("/tariff", item)).Body);
        Assert.Contains("The nearest is 'withCancelled'", (await venue.Alfa.Get("/trades?cancelled=true")).Body);
        Assert.Contains("twice", (await venue.Operator.Get("/invoices?payer=ALFMT&payer=BRVMT")).Body);
        (await venue.Operator.Post("/billing/runs", new { })).Succeeded();
    }

    static bool NamesColour(Answer answer) => answer.Status == 400 && answer.Text("field") == "colour";

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"It takes: ([\w, -]+)\.")]
    private static partial Regex Offered();
}
