using System.Text.Json;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Formats.Documents;

namespace Rams.Cli.Demo;

/// <summary>What a demo's railway is drawn from.</summary>
internal sealed record DemoPlan(int Seed, DateTimeOffset Origin);

/// <summary>Keeps simulated data out of real data folders, and lets a demo resume in its own.</summary>
internal static class DemoFolder
{
    private const int DefaultSeed = 1;

    /// <summary>The plan of the demo that ran in the folder before; for an empty folder, a new one whose history ends at the last full hour.</summary>
    public static DemoPlan Claim(string folder, int? seed, DateTimeOffset now)
    {
        var marker = Path.Combine(folder, "demo.json");
        if (File.Exists(marker))
        {
            var earlier = Document.ReadFile<DemoPlan>(marker);
            return seed is null || seed == earlier.Seed
                ? earlier
                : throw new CommandException($"'{folder}' holds the demo of seed {earlier.Seed}. Leave out --seed, or give --data a new folder.");
        }

        if (Directory.CreateDirectory(folder).EnumerateFileSystemInfos().Any())
        {
            throw new CommandException($"'{folder}' is not empty, and simulated data must not mix with real data. Give --data a new folder.");
        }

        var plan = new DemoPlan(seed ?? DefaultSeed, now.AddTicks(-(now.UtcTicks % TimeSpan.TicksPerHour)));
        File.WriteAllText(marker, JsonSerializer.Serialize(plan, RamsJson.Options));
        return plan;
    }
}
