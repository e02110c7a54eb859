using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pipeline;

/// <param name="Name">With its unit.</param>
internal sealed record Figure(string Name, double Value, int Decimals = 0)
{
    public string Text => Value.ToString($"N{Decimals}", CultureInfo.InvariantCulture);
}

/// <summary>Measures one build in one mode, from outside its processes.</summary>
internal interface IPipelineBenchmark
{
    /// <summary>The load, in a line.</summary>
    string Load { get; }

    IAsyncEnumerable<Figure> MeasureAsync(Setup setup);
}

/// <summary>Runs a benchmark on this checkout and on a release, and prints their figures side by side.</summary>
internal static class Comparison
{
    /// <summary>Gives a command the option <c>--peer</c>, and <c>--mode</c> unless it has only one.</summary>
    public static Command Comparing(this Command command, Func<ParseResult, CancellationToken, IPipelineBenchmark> create, Mode? only = null)
    {
        var peer = new Option<DirectoryInfo>("--peer") { Description = "The folder of a built release, to measure in the same run" };
        var chosen = new Option<Mode?>("--mode") { Description = "Only this mode" };
        command.Add(peer);
        if (only is null)
        {
            command.Add(chosen);
        }

        command.SetAction((given, cancellation) =>
        {
            var modes = (only ?? given.GetValue(chosen)) is { } mode ? [mode] : Enum.GetValues<Mode>();
            return RunAsync(create(given, cancellation), modes, given.GetValue(peer)?.FullName);
        });
        return command;
    }

    private static async Task<int> RunAsync(IPipelineBenchmark benchmark, Mode[] modes, string? peer)
    {
        if (peer is not null && !Directory.Exists((Executable.Cli with { Release = peer }).With([], []).WorkingDirectory))
        {
            await Console.Error.WriteLineAsync($"{peer} holds no built release. docs/benchmarks.md says how to make one.");
            return 2;
        }

        Console.WriteLine($"{benchmark.Load}; {Environment.ProcessorCount} cores, {Executable.Configuration} build");
        foreach (var mode in modes)
        {
            if (!await Deployment.CanRunAsync(mode))
            {
                await Console.Error.WriteLineAsync($"The services were not measured. {Servers.Missing}");
                return 2;
            }

            var own = await MeasureAsync(benchmark, new Setup(mode));
            Print(mode, own, peer is null ? [] : await MeasureAsync(benchmark, new Setup(mode, peer)));
        }

        return 0;
    }

    // Each figure is shown as it comes, so that a run which is cut short leaves something.
    private static async Task<List<Figure>> MeasureAsync(IPipelineBenchmark benchmark, Setup setup)
    {
        await Console.Error.WriteLineAsync($"\n{setup.Mode}, {setup.Release ?? "this build"}");
        var clock = Stopwatch.StartNew();
        List<Figure> figures = [];
        await foreach (var figure in benchmark.MeasureAsync(setup))
        {
            await Console.Error.WriteLineAsync($"{clock.Elapsed.TotalSeconds,5:0} s  {figure.Name}: {figure.Text}");
            figures.Add(figure);
        }

        return figures;
    }

    private static void Print(Mode mode, List<Figure> own, List<Figure> peer)
    {
        Console.WriteLine($"\n| {mode} | This build | Peer | Ratio |\n|---|---:|---:|---:|");
        foreach (var name in own.Concat(peer).Select(figure => figure.Name).Distinct())
        {
            var ours = own.Find(figure => figure.Name == name);
            var theirs = peer.Find(figure => figure.Name == name);
            var ratio = theirs is { Value: > 0 } ? ours?.Value / theirs.Value : null;
            Console.WriteLine($"| {name} | {ours?.Text} | {theirs?.Text} | {ratio:0.00} |");
        }
    }
}
