using System.Diagnostics;
using System.Text.RegularExpressions;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.Manual;

public sealed partial class ManualTests : IDisposable
{
    /// <summary>How the lines begin that are not run here. docs/contributing.md says what checks them.</summary>
    private static readonly string[] NotRun =
    [
        "dotnet run --project tools/Rams.Cli -- demo", "dotnet pack", "dotnet tool install", "bash tests/run", "bash .ci/run", "deploy/stack.sh",
        "eval \"$(deploy/stack.sh env)\"", "docker ", "deploy/compose.sh", "dotnet format", "tools/migrations.sh", "dotnet run --project tests/Rams.Release.Tests",
    ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rams-manual-");

    public void Dispose() => folder.Delete(recursive: true);

    /// <param name="pages">Followed in this order, in one shell.</param>
    /// <param name="printed">Part of what the reader should see.</param>
    [Theory]
    [Trait("Length", "Long")]
    [InlineData("README.md docs/api.md docs/alerts.md docs/architecture.md docs/deployment.md", "\"accepted\":1")]
    [InlineData("docs/first-fleet.md", "2.71 mm")]
    [InlineData("docs/models.md docs/benchmarks.md docs/contributing.md", "Weibull")]
    public async Task The_commands_shown_work(string pages, string printed)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The commands need bash.");
        var address = Loopback.FreeAddress().Origin();
        var commands = pages.Split(' ')
            .SelectMany(page => ShellBlock().Matches(File.ReadAllText(Repository.PathOf(page))))
            .SelectMany(block => block.Groups["lines"].Value.Replace("http://127.0.0.1:5080", address).Split('\n'))
            .Where(line => !NotRun.Any(line.StartsWith));
        Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "examples"), Repository.PathOf("examples"));
        var start = Executable.Cli.With([], [new("RAMS_URL", address)]);
        start.Environment["BENCHMARKS"] = new Executable("tests/Rams.Benchmarks", "Rams.Benchmarks").With([], []).ArgumentList[0];
        (start.Environment["DOTNET"], start.Environment["CLI"]) = (start.FileName, start.ArgumentList[0]);
        (start.FileName, start.WorkingDirectory) = ("bash", folder.FullName);
        start.ArgumentList[0] = "-c";
        start.ArgumentList.Add(string.Join('\n', [File.ReadAllText(Repository.PathOf("tests/Rams.Release.Tests/Manual/reader.sh")), .. commands]));

        using var shell = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var giveUp = deadline.Token.Register(() => shell.Kill(entireProcessTree: true));
        var output = string.Concat(await Task.WhenAll(shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync()));
        await shell.WaitForExitAsync();

        TestContext.Current.TestOutputHelper?.Write(output);
        Assert.Equal(0, shell.ExitCode);
        Assert.Contains(printed, output);
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            from link in RelativeLink().Matches(File.ReadAllText(page))
            let target = link.Groups["path"].Value is [_, ..] path ? Path.GetFullPath(path, Path.GetDirectoryName(page)!) : page
            let anchor = link.Groups["anchor"]
            where !Path.Exists(target) || (anchor.Success && !File.ReadLines(target).Any(line => line.StartsWith('#') && AnchorOf(line) == anchor.Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Empty(broken);
    }

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(character => char.IsLetterOrDigit(character) || character is '-' or '_'));

    [GeneratedRegex(@"^```sh\n(?<lines>.*?)\n```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?<path>[^)#:]*)(?:#(?<anchor>[^)]+))?\)")]
    private static partial Regex RelativeLink();
}
