using System.CommandLine;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Faults;

/// <summary>Kills a release in the middle of a flood, and has this build finish the work on the same data and broker.</summary>
internal static class UpgradeRun
{
    private static readonly Dictionary<string, string> NoSettings = [];
    private static readonly Workload Load = new(SimulatedClass.Track, assets: 3000, rounds: 100);

    public static Command Command()
    {
        var peer = new Option<DirectoryInfo>("--peer") { Description = "The folder of a built release", Required = true };
        var command = new Command("upgrade", "Upgrade from a release that was killed under load") { peer };
        command.SetAction(async (given, cancellation) =>
        {
            var release = given.GetRequiredValue(peer).FullName;
            await EmbeddedAsync(release, cancellation);
            await ServicesAsync(release, cancellation);
        });
        return command;
    }

    private static async Task EmbeddedAsync(string release, CancellationToken cancellation)
    {
        await using var old = new EmbeddedPlatform(NoSettings, release: release);
        await using var upgraded = new EmbeddedPlatform(NoSettings);
        await FloodAndKillAsync(old, cancellation);
        foreach (var file in Directory.GetFiles(old.Folder, "*.db*"))
        {
            File.Copy(file, Path.Combine(upgraded.Folder, Path.GetFileName(file)));
        }

        await FinishAsync(Mode.Embedded, upgraded, cancellation);
    }

    private static async Task ServicesAsync(string release, CancellationToken cancellation)
    {
        await using var servers = await Servers.OpenAsync() ?? throw new InvalidOperationException(Servers.Missing);
        await using var old = new ServicesPlatform(servers.Database, servers.Broker, NoSettings, release: release);
        await using var upgraded = new ServicesPlatform(servers.Database, servers.Broker, NoSettings);
        await FloodAndKillAsync(old, cancellation);
        await FinishAsync(Mode.Services, upgraded, cancellation);
    }

    // Services that go first leave their events in the broker.
    private static async Task FloodAndKillAsync(Platform old, CancellationToken cancellation)
    {
        await old.StartAsync();
        await new LoadedPlatform(old, Load, cancellation).DefineAsync();
        var third = Load.Readings / 3;
        await SendAsync(first: 0, third);
        await old.SettleAsync();
        await SendAsync(third, third);
        await Task.WhenAll(old.Processes.Where(process => process.Name is "degradation" or "planner").Select(process => process.KillAsync()));
        await SendAsync(2 * third, Load.Readings - (2 * third));
        await old.KillAsync();

        Task SendAsync(long first, long count) => Load.SendAsync(first, count, Workload.BatchSize, Workload.Connections, old.PostReadingsAsync, cancellation);
    }

    private static async Task FinishAsync(Mode mode, Platform upgraded, CancellationToken cancellation)
    {
        await upgraded.StartAsync();
        await upgraded.SettleAsync();
        await new LoadedPlatform(upgraded, Load, cancellation, sent: Load.Readings).CheckAllAsync();
        Console.WriteLine($"{mode}: the estimates count all {Load.Readings:N0} readings, and nothing is parked.");
    }
}
