using System.Text.RegularExpressions;

namespace Venue.Api.Tests;

public partial class ManualTests
{
    static readonly string[] Pages =
        [Checkout.File("README.md"), .. Directory.GetFiles(Checkout.File("docs"), "*.md", SearchOption.AllDirectories)];

    [Fact]
    public void Every_test_that_the_manual_names_exists()
    {
        var tests =
            from project in Directory.GetDirectories(Checkout.File("tests"), "*.Tests")
            from file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
            let source = File.ReadAllText(file)
            from type in ClassName().Matches(source)
            from method in MethodName().Matches(source)
            select $"{type.Groups[1]}.{method.Groups[1]}";

        var named = Pages.SelectMany(page => NamedTest().Matches(File.ReadAllText(page))).Select(
            name => name.Groups[1].Value).ToList();

        Assert.NotEmpty(named);
        Assert.Equal([], named.Except(tests));
    }

    [Fact]
    public void Every_link_between_its_pages_leads_somewhere() => Assert.Equal(
        [],
        from page in Pages
        from link in RelativeLink().Matches(File.ReadAllText(page))
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
        select $"{Path.GetFileName(page)}: {link.Groups[1]}");

    [GeneratedRegex(@"class (\w+)")]
    private static partial Regex ClassName();

    [GeneratedRegex(@"(?:void|Task)\s+(\w+)\(")]
    private static partial Regex MethodName();

    [GeneratedRegex(@"`(\w+Tests\.\w+_\w+)`")]
    private static partial Regex NamedTest();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex RelativeLink();
}
