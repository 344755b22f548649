using System.Text.Json.Nodes;

namespace Venue.Portal.Tests;

public class OpenApiTests
{
    [Fact]
    public async Task The_document_that_gives_the_portal_its_types_is_the_one_that_is_served()
    {
        await using var venue = await TestVenue.Start();
        var kept = JsonNode.Parse(await File.ReadAllTextAsync(Checkout.File("docs/openapi.json")));

        Assert.True(
            JsonNode.DeepEquals(kept, (await venue.Public.Get("~/openapi/v1.json")).Json),
            "docs/openapi.json is stale. Run: npm --prefix functions/portal run openapi");
    }
}
