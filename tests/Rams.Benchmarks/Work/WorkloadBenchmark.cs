using System.CommandLine;
using Rams.Contracts.Work;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Work;

/// <summary>Sets projected restorations beside the truth of simulated lines.</summary>
internal static class WorkloadBenchmark
{
    private const int Seeds = 30;

    public static Command Command()
    {
        var command = new Command("workload", "How near projected restorations come to the truth, and how often their band holds it");
        command.SetAction(async (_, _) =>
        {
            var today = DateOnly.FromDateTime(DateTime.UtcNow);
            var results = new List<(int Year, double Error, bool IsHeld)>();
            await using var platform = await WorkCalls.StartAsync();
            foreach (var seed in Enumerable.Range(1, Seeds))
            {
                var line = new TampedLine(seed, segments: 400, today, years: 6, $"line-{seed}");
                await line.DefineAsync(platform);
                await line.SendAsync(platform);
                foreach (var year in Enumerable.Range(0, 3))
                {
                    var workload = await platform.ReadAsync<Workload>($"workload?line={line.Name}&from={line.Today:O}&to={line.Today.AddDays(364):O}");
                    var (count, truth) = (workload.Totals.Single(load => load.Task == WorkTask.Restore).Count, line.TampAtTheLimit(365));
                    results.Add((year + 1, (count.P50.GetValueOrDefault() / truth) - 1, count.P05 <= truth && truth <= count.P95));
                }
            }

            Console.WriteLine("| Year | Mean error | Mean absolute error | Largest | Within the 90% band |");
            Console.WriteLine("|---:|---:|---:|---:|---:|");
            foreach (var year in results.GroupBy(result => result.Year))
            {
                var errors = year.Select(result => result.Error).ToList();
                Console.WriteLine($"| {year.Key} | {errors.Average():+0.0%;-0.0%} | {errors.Average(Math.Abs):0.0%} | {errors.Max(Math.Abs):0%} | {year.Count(result => result.IsHeld)} of {Seeds} |");
            }
        });
        return command;
    }
}
