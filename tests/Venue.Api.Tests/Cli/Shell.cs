using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Venue.Api.Tests.Cli;

/// <summary>One bash that runs the manual's examples in turn, and stops at the first command that fails.</summary>
sealed partial class Shell(string folder, string url) : IDisposable
{
    const string Done = "--done--";

    readonly Process bash = Process.Start(new ProcessStartInfo("bash", ["-euo", "pipefail", "-O", "inherit_errexit"])
    {
        WorkingDirectory = folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        Environment = { ["no_proxy"] = "127.0.0.1" },
    })!;

    /// <summary>The code blocks in one language under a heading of a page.</summary>
    public static string Examples(string page, string heading, string language = "sh")
    {
        var section = File.ReadAllText(Checkout.File($"docs/{page}")).Split("\n## ")
            .Single(each => each.StartsWith($"{heading}\n", StringComparison.Ordinal));

        return string.Concat(
            from block in CodeBlock().Matches(section)
            where block.Groups[1].Value == language
            select block.Groups[2].Value);
    }

    /// <summary>Returns what it printed. The manual's address stands for the test's venue.</summary>
    public async Task<string> Run(string script)
    {
        Assert.NotEmpty(script);
        script = script.Replace("http://127.0.0.1:5080", url);
        await bash.StandardInput.WriteLineAsync($"exec 2>&1\n{script}\necho {Done}");

        var output = new StringBuilder();
        while (await bash.StandardOutput.ReadLineAsync() is var line and not Done)
        {
            Assert.True(line is not null, $"A command failed after:\n{output}");
            output.AppendLine(line);
        }

        return output.ToString();
    }

    public void Dispose()
    {
        bash.Kill(entireProcessTree: true);
        bash.Dispose();
    }

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
