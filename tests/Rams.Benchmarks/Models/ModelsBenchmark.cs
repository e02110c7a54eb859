using System.CommandLine;
using System.Diagnostics;
using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Signals;

namespace Rams.Benchmarks.Models;

/// <summary>The cost of one update and of one calibration, for each kind of model, on seeded simulated fleets.</summary>
internal static class ModelsBenchmark
{
    private const int ReadingsPerAsset = 20;
    private const int Grades = 6;
    private const int Repeats = 3;

    public static Command Command()
    {
        var command = new Command("models", "Time and allocation of an update, and time of a calibration");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        Console.WriteLine("| Model | Update, ns | Bytes per update | Calibration on 20,000 readings, s | On 200,000, s | Ratio |");
        Console.WriteLine("|---|---:|---:|---:|---:|---:|");
        Wear("Wiener", (random, elapsed) => Normal.Sample(random, elapsed, 0.5 * Math.Sqrt(elapsed)), noise: 0.3, level => level);
        Wear("Wiener, accelerating", (random, elapsed) => Normal.Sample(random, elapsed, 0.2 * Math.Sqrt(elapsed)), noise: 0.05, level => Math.Exp(level / 10));
        Measure("Slowing with age", SimulateRunningIn(), fleet => Learn(fleet, limit: 20), Follow);
        Wear("No wear", (_, _) => 0, noise: 1, level => level);
        Wear("Gamma", (random, elapsed) => Gamma.Sample(random, elapsed, 1), noise: 0, level => level);

        var graded = Simulate((random, elapsed) => Poisson.Sample(random, 0.2 * elapsed), noise: 0, level => Math.Min(level, Grades - 1));
        Measure(
            "Markov",
            [.. graded.Select(path => new GradePath(path.Clock.ToArray(), path.Values.ToArray().Select(value => (int)value)))],
            fleet => GradeFit.Learn(fleet, Grades)!.Chain,
            Follow);
    }

    private static void Wear(string name, Func<Random, double, double> step, double noise, Func<double, double> shown) =>
        Measure(name, Simulate(step, noise, shown), fleet => Learn(fleet, shown(2 * ReadingsPerAsset)), Follow);

    private static SignalModel Learn(DegradationPath[] fleet, double limit) => SignalFit.Learn(fleet, new SignalSettings(limit, Lower: null))!.Model;

    // Its power lies between two that are tried, so several models are followed at once.
    private static DegradationPath[] SimulateRunningIn()
    {
        var random = new Random(2);
        return Array.ConvertAll(Simulate((_, _) => 0, noise: 0.2, level => level), noise =>
        {
            var (start, pace) = (Normal.Sample(random, 5, 2), LogNormal.Sample(random, 0, 0.3));
            return noise.WithValues(i => start + (pace * Math.Pow(noise.Clock[i] + 0.5, 0.35)) + noise.Values[i]);
        });
    }

    /// <param name="follow">Filters a fleet, and returns the bytes that its updates allocated.</param>
    private static void Measure<TPath, TModel>(string name, TPath[] fleet, Func<TPath[], TModel> learn, Func<TModel, TPath[], long> follow)
    {
        var model = learn(fleet);
        var large = Fastest(() => learn(fleet));
        var small = Fastest(() => learn(fleet[..(fleet.Length / 10)]));
        var (updates, bytes) = (fleet.Length * (ReadingsPerAsset - 1.0), follow(model, fleet));
        var update = Fastest(() => bytes = follow(model, fleet)) / updates;
        Console.WriteLine($"| {name} | {update * 1e9:N0} | {bytes / updates:0.##} | {small:F2} | {large:F2} | {large / small:F1} |");
    }

    private static long Follow(SignalModel model, DegradationPath[] fleet)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var path in fleet)
        {
            var state = model.After(default, new SignalReading(0, path.Values[0], Inspected: false, Time: 0));
            for (var i = 1; i < path.Count; i++)
            {
                state = model.After(state, new SignalReading(path.Clock[i] - path.Clock[i - 1], path.Values[i], Inspected: false, path.Clock[i]));
            }
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static long Follow(GradeChain chain, GradePath[] fleet)
    {
        var states = Array.ConvertAll(fleet, path => chain.Start(path.Grades[0]));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var asset = 0; asset < fleet.Length; asset++)
        {
            var path = fleet[asset];
            for (var i = 1; i < ReadingsPerAsset; i++)
            {
                chain.Update(states[asset], path.Times[i] - path.Times[i - 1], path.Grades[i]);
            }
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static double Fastest(Action work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    private static DegradationPath[] Simulate(Func<Random, double, double> step, double noise, Func<double, double> shown)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 200_000 / ReadingsPerAsset).Select(_ => Path())];

        DegradationPath Path()
        {
            var (clock, values, level) = (new double[ReadingsPerAsset], new double[ReadingsPerAsset], 0.0);
            for (var i = 0; i < ReadingsPerAsset; i++)
            {
                var elapsed = 0.5 + random.NextDouble();
                level += step(random, elapsed);
                (clock[i], values[i]) = (i == 0 ? 0 : clock[i - 1] + elapsed, shown(Normal.Sample(random, level, noise)));
            }

            return new DegradationPath(clock, values);
        }
    }
}
