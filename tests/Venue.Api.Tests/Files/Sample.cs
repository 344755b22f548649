namespace Venue.Api.Tests.Files;

/// <summary>The made-up files under <c>Inputs</c>, each an example of what others' systems send.</summary>
static class Sample
{
    public static string Text(string name) => File.ReadAllText(Checkout.File($"tests/Venue.Api.Tests/Inputs/{name}"));

    public static Task<Answer> Upload(this Client client, string path, string text) =>
        client.Post(path, new StringContent(text));
}
