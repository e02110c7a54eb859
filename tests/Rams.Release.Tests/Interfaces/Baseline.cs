using System.Text.RegularExpressions;
using Rams.Contracts;
using Rams.Reliability.Inspection;
using Rams.Testing;

namespace Rams.Release.Tests.Interfaces;

/// <summary>A checked-in description of one released interface.</summary>
/// <param name="DescribeAsync">Gives the text that the file would have for this build.</param>
internal sealed partial record Baseline(string FileName, Func<Task<string>> DescribeAsync, Func<string, Surface> Read)
{
    public static IReadOnlyList<Baseline> All { get; } =
    [
        new("openapi.json", HttpApi.DescribeAsync, HttpApi.Read),
        new("events.json", () => Task.FromResult(Events.Describe()), Events.Read),
        new("Rams.Reliability.txt", () => Task.FromResult(PublicTypes.Describe(typeof(PfInspection).Assembly)), PublicTypes.Read),
        new("Rams.Contracts.txt", () => Task.FromResult(PublicTypes.Describe(typeof(RamsJson).Assembly)), PublicTypes.Read),
        new("commands.txt", CommandLine.DescribeAsync, CommandLine.Read),
        new("settings.txt", () => Task.FromResult(SettingNames.Describe()), SettingNames.Read),
    ];

    public string FilePath => Repository.PathOf($"tests/Rams.Release.Tests/Baselines/{FileName}");

    /// <summary>Takes this build's additions into the files. A file that it would break is left as it is.</summary>
    /// <returns>The exit code.</returns>
    public static async Task<int> RefreshAllAsync()
    {
        var exitCode = 0;
        foreach (var baseline in All)
        {
            var current = await baseline.DescribeAsync();
            if (File.Exists(baseline.FilePath) && baseline.BreaksIn(current) is [_, ..] breaks)
            {
                await Console.Error.WriteLineAsync(baseline.Complaint(breaks));
                exitCode = 1;
                continue;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(baseline.FilePath)!);
            await File.WriteAllTextAsync(baseline.FilePath, current.ReplaceLineEndings("\n").TrimEnd() + "\n");
            Console.WriteLine($"Wrote {baseline.FilePath}");
        }

        return exitCode;
    }

    public List<string> BreaksIn(string current) =>
        Read(current).BreaksSince(Read(File.ReadAllText(FilePath))).FindAll(change => !OptionalFailureLimit().IsMatch(change));

    public string Complaint(List<string> breaks) => $"This build breaks {FileName}. Keep the old form beside the new; see docs/contributing.md.\n{string.Join('\n', breaks)}";

    // A class is given back as it was sent. So its failure limit is missing only where the sender left it out, which 0.2.0 refused.
    [GeneratedRegex(@"indicators\[\]\.(upper|lower)( always with failure|\.failure can be null)$")]
    private static partial Regex OptionalFailureLimit();
}
