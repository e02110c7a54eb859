using System.IO.Compression;
using System.Text.Json.Nodes;
using Rams.Hosting;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.StoredData;

/// <summary>Lets this build write the fixtures of its own version.</summary>
internal static class Recorder
{
    /// <returns>The exit code.</returns>
    public static async Task<int> RecordAsync()
    {
        var release = typeof(RamsHost).Assembly.GetName().Version!.ToString(3);
        if (File.Exists(Fixtures.MigrationList(release)))
        {
            await Console.Error.WriteLineAsync($"Version {release} has its fixtures. Raise Version in Directory.Build.props; if it is not yet released, delete its folder in {Fixtures.Root}.");
            return 1;
        }

        Directory.CreateDirectory(Path.Combine(Fixtures.Root, release));
        await Task.WhenAll(Storage.Kinds.Select(kind => RecordAsync(kind, Fixtures.Archive(release, kind))));
        await File.WriteAllTextAsync(Fixtures.MigrationList(release), string.Concat(Fixtures.HashMigrations().Select(line => $"{line}\n")));
        return 0;
    }

    private static async Task RecordAsync(string kind, string archive)
    {
        await using var storage = await Storage.OpenAsync(kind) ?? throw new InvalidOperationException(Servers.Missing);
        var (lists, key) = await FillAsync(storage);
        await storage.CrashAfterAsync(SimulatedDepot.AddLateAssetAsync);
        var gaps = await Coverage.FindGapsAsync(storage);
        Assert.True(gaps.Count == 0, $"The {kind} fixture would have nothing in {string.Join(", ", gaps)}. Add such data to the depot, or exempt it in {nameof(Coverage)}.");

        var folder = Directory.CreateTempSubdirectory("rams-fixture-");
        await storage.SaveAsync(folder.FullName);
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, Fixtures.Lists), lists.ToJsonString());
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, Fixtures.Key), key);
        File.Delete(archive);
        await ZipFile.CreateFromDirectoryAsync(folder.FullName, archive, CompressionLevel.SmallestSize, includeBaseDirectory: false);
        folder.Delete(recursive: true);
        Console.WriteLine($"Wrote {archive}");
    }

    private static async Task<(JsonObject Lists, string Key)> FillAsync(Storage storage)
    {
        await using var platform = storage.NewPlatform();
        await platform.StartAsync();
        await SimulatedDepot.BeginAsync(platform);
        await platform.SettleAsync();
        await platform.KillAsync();

        // Held back, its thousands of events are handled together, which takes far less time.
        await storage.CrashAfterAsync(cutOff => SimulatedDepot.FillJournalAsync(cutOff, storage));
        await platform.StartAsync();
        await SimulatedLine.AddAsync(platform);
        await SimulatedWagons.AddAsync(platform);
        await SimulatedSensors.AddAsync(platform);
        await SimulatedMishaps.AddAsync(platform);
        await SimulatedWork.AddAsync(platform);
        await SimulatedDepot.FinishAsync(platform);
        await SimulatedDepot.AddStoppedRouteAsync(platform);
        var key = await SimulatedDepot.AddKeysAsync(platform);
        JsonObject lists = [];
        foreach (var list in await SimulatedDepot.ListsAsync(platform))
        {
            lists[list] = await platform.ListAsync(list);
        }

        return (lists, key);
    }
}
