using System.Reflection;
using System.Runtime.InteropServices;

namespace Venue.Azure.Tests;

public sealed class TemplateTests
{
    [Fact]
    public async Task The_templates_build_with_no_warning_and_make_what_the_code_looks_for()
    {
        Assert.SkipUnless(RuntimeInformation.RuntimeIdentifier is "linux-x64", "The Bicep compiler here is for Linux.");
        var compiler = typeof(TemplateTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key is "Bicep").Value!;
        using var temp = new TempFolder();

        using var bicep = new Child(
            compiler,
            ["build", Checkout.File("infra/bicep/main.bicep"), "--no-restore", "--outfile", temp["main.json"]],
            [new("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1")]);

        // A misspelled property is only a warning, so it must print nothing at all.
        Assert.Equal((0, ""), (await bicep.Exit(), bicep.Output.Trim()));
        var (template, usual) = (await File.ReadAllTextAsync(temp["main.json"]), new AzureSettings());
        Assert.All(
            [usual.CommandQueue, usual.DeadLetterQueue, "venuejournal", "venueindex", "function:WakeDue"],
            name => Assert.Contains(name, template));
        Assert.DoesNotContain("listKeys", template);
    }
}
