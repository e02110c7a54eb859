using System.CommandLine;
using Rams.Benchmarks.Loads;
using Rams.Testing.Mqtt;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Throughput;

/// <summary>Runs the peers and both modes in turn, with the same load.</summary>
internal sealed class ThroughputBenchmark(int indicators, int rounds, IReadOnlyCollection<ThroughputBenchmark.Measure> measures, string? release, CancellationToken cancellation)
{
    private const int SingleReadings = 100_000;
    private const int Probes = 300;

    private readonly Workload workload = new(SimulatedClass.Track, indicators, rounds);

    internal enum Measure
    {
        Peer,
        Singles,
        Latency,
        Scale,
    }

    public static Command Command()
    {
        var indicators = new CountOption("--indicators", "How many assets, each with one indicator", 10_000);
        var rounds = new CountOption("--rounds", "Readings per indicator", 200);
        var modes = new Option<Mode[]>("--mode") { Description = "Only this mode" };
        var skipped = new Option<Measure[]>("--skip") { Description = "Measures to leave out", AllowMultipleArgumentsPerToken = true };
        var peer = new Option<DirectoryInfo>("--peer") { Description = "The folder of a built release, to give the standard load in the same run" };
        var command = new Command("throughput", "Readings per second from the first request to settled, and the time from a breach to its alert") { indicators, rounds, modes, skipped, peer };
        command.SetAction((given, cancellation) =>
            new ThroughputBenchmark(given.GetValue(indicators), given.GetValue(rounds), [.. Enum.GetValues<Measure>().Except(given.GetValue(skipped) ?? [])], given.GetValue(peer)?.FullName, cancellation)
                .RunAsync(given.GetValue(modes) is [_, ..] chosen ? chosen : Enum.GetValues<Mode>()));
        return command;
    }

    private static void Print(string path, Timing timing, Timing? yardstick, Platform? platform = null)
    {
        var costs = platform?.Processes.Select(process => $"{process.Name} {process.ProcessorTime.TotalSeconds:0.0} s, {process.PeakMemory / 1e6:0} MB") ?? [];
        Console.WriteLine(
            $"| {path} | {timing.Settled.TotalSeconds:0.0} | {timing.AcceptedRate:N0} | {timing.SettledRate:N0} | {timing.SettledRate / yardstick?.SettledRate:0.00} | {string.Join("; ", costs)} |");
    }

    private async Task RunAsync(Mode[] modes)
    {
        Console.WriteLine(
            $"{workload.Readings:N0} simulated readings of {indicators:N0} indicators, in batches of {Workload.BatchSize:N0} on {Workload.Connections} connections; "
            + $"{Environment.ProcessorCount} cores, {Executable.Configuration} build");
        foreach (var mode in modes)
        {
            if (!await Deployment.CanRunAsync(mode))
            {
                Console.WriteLine($"\nThe services and their peer were not measured. {Servers.Missing}");
                continue;
            }

            Console.WriteLine("\n| Path | Seconds | Accepted per second | Settled per second | Ratio | Processor time and peak memory since the start |\n|---|---:|---:|---:|---:|---|");
            await MeasureAsync(mode);
        }
    }

    private async Task MeasureAsync(Mode mode)
    {
        var peer = measures.Contains(Measure.Peer) ? await TimePeerAsync(mode) : null;
        if (release is not null)
        {
            await LoadAsync(new Setup(mode, release), "The release", workload, peer);
        }

        var setup = new Setup(mode);
        var standard = await LoadAsync(setup, $"{mode}", workload, peer, MeasureFurtherAsync);
        if (measures.Contains(Measure.Scale))
        {
            await LoadAsync(setup, "Ten times the history", new Workload(SimulatedClass.Track, indicators, 10 * rounds), standard);
            await LoadAsync(setup, "Ten times the indicators", new Workload(SimulatedClass.Track, 10 * indicators, rounds), standard);
            await LoadAsync(setup, "The same, with a tenth of the history", new Workload(SimulatedClass.Track, 10 * indicators, Math.Max(1, rounds / 10)), standard);
        }
    }

    private async Task<Timing?> TimePeerAsync(Mode mode)
    {
        await using var servers = mode == Mode.Services ? await Servers.OpenAsync() : null;
        if ((servers is null ? await Influx.TimeAsync(workload, cancellation) : await BareCopy.TimeAsync(servers.Database, workload, cancellation)) is not { } took)
        {
            Console.WriteLine("| InfluxDB is not installed. Run: apt-get install influxdb | | | | | |");
            return null;
        }

        var timing = new Timing(workload.Readings, took, took);
        Print(servers is null ? "InfluxDB" : "Bare PostgreSQL COPY", timing, timing);
        return timing;
    }

    private async Task<Timing> LoadAsync(Setup setup, string path, Workload load, Timing? yardstick, Func<LoadedPlatform, Timing, Mosquitto?, Task>? further = null)
    {
        using var broker = further is not null && measures.Contains(Measure.Singles) ? new Mosquitto() : null;
        Dictionary<string, string> settings = broker is null ? [] : new() { ["RAMS_MQTT_URL"] = broker.Url };
        await using var deployment = await Deployment.StartAsync(setup with { Settings = settings });
        var loaded = new LoadedPlatform(deployment.Platform, load, cancellation);
        await loaded.DefineAsync();

        var timing = await loaded.SendBurstAsync(load.Readings);
        await loaded.CheckAllAsync();
        Print(path, timing, yardstick, deployment.Platform);
        await (further?.Invoke(loaded, timing, broker) ?? Task.CompletedTask);
        return timing;
    }

    private async Task MeasureFurtherAsync(LoadedPlatform loaded, Timing full, Mosquitto? broker)
    {
        if (measures.Contains(Measure.Latency))
        {
            await MeasureLatencyAsync(loaded, full.SettledRate / 2);
            await loaded.CheckAllAsync();
        }

        if (broker is not null)
        {
            Print($"One reading a request, {LoadedPlatform.HttpSenders} senders", await loaded.SendSinglyAsync(SingleReadings), null);
            await loaded.CheckAllAsync();
            Print($"One reading an MQTT message, {LoadedPlatform.MqttSenders} senders", await loaded.PublishSinglyAsync(broker, SingleReadings), null, loaded.Platform);
            await loaded.CheckAllAsync();
        }
    }

    private async Task MeasureLatencyAsync(LoadedPlatform loaded, double rate)
    {
        await using var probes = await AlertProbes.OpenAsync(loaded.Platform, workload.Class, Probes, cancellation);
        var seconds = (Probes / AlertProbes.PerSecond) + 1;
        var load = loaded.SendAtRateAsync((long)(rate * seconds), rate);
        await Task.WhenAll(load, probes.SendAsync(Probes));
        var times = await probes.CollectAsync();
        Print($"Half load: breach to alert p50 {times.Milliseconds(0.5):0} ms, p99 {times.Milliseconds(0.99):0} ms, most {times.Milliseconds(1):0} ms", await load, null);
    }
}
