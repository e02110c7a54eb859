using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.FaultTrees;

/// <summary><c>rams analyze</c> beside SCRAM on the Aralia trees, whole process against whole process.</summary>
internal static class FaultTreesBenchmark
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(40);

    public static Command Command()
    {
        var runs = new Option<int>("--runs") { Description = "Runs of each tree by each program. The median counts.", DefaultValueFactory = _ => 3 };
        var unsolved = new Option<bool>("--unsolved") { Description = "Also try, once, the trees without a known probability." };
        var command = new Command("fault-trees", "Time to solve the Aralia fault trees, beside SCRAM") { runs, unsolved };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (Environment.GetEnvironmentVariable("RAMS_VALIDATION_DATA") is not { Length: > 0 } data)
            {
                await Console.Error.WriteLineAsync("Set RAMS_VALIDATION_DATA to the folder that holds fault-trees/expected.csv.");
                return 1;
            }

            try
            {
                await MeasureAsync(Path.GetFullPath(Path.Combine(data, "fault-trees")), Math.Max(1, parsed.GetValue(runs)), parsed.GetValue(unsolved), cancellation);
                return 0;
            }
            catch (Win32Exception error)
            {
                await Console.Error.WriteLineAsync($"{error.Message} The peer is Debian's package scram.");
                return 1;
            }
        });
        return command;
    }

    private static async Task MeasureAsync(string folder, int runs, bool withUnsolved, CancellationToken cancellation)
    {
        var rows = File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')).ToLookup(row => row[1] != "");
        var times = new List<Times>();
        Console.WriteLine("| Tree | `rams`, s | `rams --json`, s | SCRAM, s |\n|---|---:|---:|---:|");
        foreach (var row in rows[true])
        {
            var rounds = new List<Times>();
            while (rounds.Count < runs)
            {
                var round = await RunEachAsync(folder, row[0], cancellation);
                Verify(row[0], double.Parse(row[1], CultureInfo.InvariantCulture), round);
                rounds.Add(new Times(round.Tables.Seconds, round.Json.Seconds, round.Peer.Seconds));
            }

            times.Add(Times.Combine(rounds, Median));
            Print(row[0], times[^1]);
        }

        Print($"All {times.Count}", Times.Combine(times, Enumerable.Sum));
        Print("The median tree", Times.Combine(times, Median));
        foreach (var row in withUnsolved ? rows[false] : [])
        {
            var round = await RunEachAsync(folder, row[0], cancellation);
            Console.WriteLine($"| {row[0]} | {round.Tables} | {round.Json} | {round.Peer} |");
        }
    }

    private static async Task<Round> RunEachAsync(string folder, string tree, CancellationToken cancellation)
    {
        var file = Path.Combine(folder, $"{tree}.xml");
        var scram = new ProcessStartInfo("scram", ["--bdd", "--probability", "true", "-l", "1", file]) { RedirectStandardOutput = true, RedirectStandardError = true };
        return new Round(
            await RunAsync(Executable.Cli.With(["analyze", file], []), cancellation),
            await RunAsync(Executable.Cli.With(["analyze", file, "--json"], []), cancellation),
            await RunAsync(scram, cancellation));
    }

    private static void Verify(string tree, double expected, Round round)
    {
        if ((round.Tables.Failure ?? round.Json.Failure ?? round.Peer.Failure) is { } failure)
        {
            throw new InvalidOperationException($"{tree}: {failure}");
        }

        var probability = (double)JsonNode.Parse(round.Json.Output)!["probability"]!;
        if (Math.Abs((probability / expected) - 1) > 5e-6)
        {
            throw new InvalidOperationException($"{tree}: the probability is {probability}, not {expected}.");
        }

        if (!round.Tables.Output.Contains(probability.ToString("G4", CultureInfo.InvariantCulture), StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{tree}: the tables do not show the probability {probability}.");
        }
    }

    private static void Print(string name, Times times) => Console.WriteLine($"| {name} | {times.Tables:0.00} | {times.Json:0.00} | {times.Peer:0.00} |");

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    private static async Task<Run> RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Timeout);
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var printed = Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        try
        {
            await process.WaitForExitAsync(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            process.Kill();
            cancellation.ThrowIfCancellationRequested();
            return new Run(Timeout.TotalSeconds, "", "Not finished.");
        }

        var seconds = clock.Elapsed.TotalSeconds;
        var texts = await printed;
        return new Run(seconds, texts[0], process.ExitCode == 0 ? null : texts[1].Trim());
    }

    private sealed record Round(Run Tables, Run Json, Run Peer);

    private sealed record Times(double Tables, double Json, double Peer)
    {
        public static Times Combine(List<Times> all, Func<IEnumerable<double>, double> combine) =>
            new(combine(all.Select(each => each.Tables)), combine(all.Select(each => each.Json)), combine(all.Select(each => each.Peer)));
    }

    private sealed record Run(double Seconds, string Output, string? Failure)
    {
        public override string ToString() => $"{Seconds:0.00}{(Failure is null ? "" : $": {Failure}")}";
    }
}
