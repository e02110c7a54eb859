using System.CommandLine;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Throughput;

/// <summary>Readings per second from the first request to settled, in both modes, beside bare PostgreSQL.</summary>
internal static class ThroughputBenchmark
{
    private static readonly Dictionary<string, string> NoSettings = [];

    public static Command Command()
    {
        var indicators = Count("--indicators", "How many assets, each with one indicator", 10_000);
        var rounds = Count("--rounds", "Readings per indicator", 50);
        var command = new Command("throughput", "Readings per second from the first request to settled") { indicators, rounds };
        command.SetAction((given, cancellation) => RunAsync(new Workload(given.GetValue(indicators), given.GetValue(rounds)), cancellation));
        return command;
    }

    private static Option<int> Count(string name, string description, int fallback)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => fallback };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < 1)
            {
                given.AddError($"{name} is {count}. Give 1 or more.");
            }
        });
        return option;
    }

    private static async Task RunAsync(Workload workload, CancellationToken cancellation)
    {
        Console.WriteLine(
            $"{workload.Readings:N0} simulated readings of {workload.Assets.Count:N0} indicators, in batches of {Workload.BatchSize:N0} on {Workload.Connections} connections; "
            + $"{Environment.ProcessorCount} cores, {Executable.Configuration} build\n");
        Console.WriteLine("| Path | Seconds | Accepted per second | Settled per second | Share of bare COPY |\n|---|---:|---:|---:|---:|");

        await using var servers = await Servers.OpenAsync();
        TimeSpan? peer = null;
        if (servers is not null)
        {
            var copy = await BareCopy.TimeAsync(servers.Database, workload, cancellation);
            peer = copy;
            Print("Bare PostgreSQL COPY", new PlatformRun(copy, copy));
            await MeasureAsync("Services", new ServicesPlatform(servers.Database, servers.Broker, NoSettings));
        }

        await MeasureAsync("Embedded", new EmbeddedPlatform(NoSettings));
        if (servers is null)
        {
            Console.WriteLine($"\nThe services and the peer were not measured. {Servers.Missing}");
        }

        async Task MeasureAsync(string path, Platform platform)
        {
            await using (platform)
            {
                Print(path, await PlatformRun.TimeAsync(platform, workload, cancellation));
            }
        }

        void Print(string path, PlatformRun run) => Console.WriteLine(
            $"| {path} | {run.Settled.TotalSeconds:0.0} | {workload.Readings / run.Accepted.TotalSeconds:N0} | {workload.Readings / run.Settled.TotalSeconds:N0} | {peer / run.Settled:0.00} |");
    }
}
