using System.CommandLine;
using Rams.Contracts.Work;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Work;

/// <summary>Maintains a simulated line for years by programmes that follow its readings, and by two simple rules with the same tamper.</summary>
internal static class ClosedLoopBenchmark
{
    private const int Segments = 250;
    private const int Quarters = 24;
    private const int SegmentsPerStretch = 25;
    private const int Seeds = 2;

    private static readonly DateOnly Start = new(2012, 1, 2);

    private delegate Task<IEnumerable<(DateOnly Day, TampedLine.Segment Segment)>> Policy(TampedLine line);

    public static Command Command()
    {
        var command = new Command("closed-loop", "Cost and failures of programmes, worst-first and fixed cycles under the same capacity");
        command.SetAction(async (_, _) =>
        {
            Console.WriteLine("| Set-up | Tampings a week | Maintenance limit | Programme | Worst first | Fixed cycle | Against the better |");
            Console.WriteLine("|---:|---:|---|---:|---:|---:|---:|");
            foreach (var (setup, perWeek, hasLimit) in new[] { (0, 2, true), (0, 2, false), (3000, 2, false), (3000, 10, true), (3000, 10, false) })
            {
                await CompareAsync(setup, perWeek, hasLimit);
            }
        });
        return command;
    }

    private static async Task CompareAsync(double setup, int perWeek, bool hasLimit)
    {
        await using var platform = await WorkCalls.StartAsync();
        var ours = await MeanAsync(setup, line => PlanAsync(platform, line, setup, perWeek, hasLimit));

        // Each rule gets the setting that proves best, in hindsight.
        var (worstFirst, fixedCycle) = (new List<Outcome>(), new List<Outcome>());
        foreach (var threshold in new[] { 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 2.3, 2.4 }.Where(level => !hasLimit || level <= TampedLine.MaintenanceLimit))
        {
            worstFirst.Add(await MeanAsync(setup, line => Task.FromResult(WorstFirst(line, perWeek, threshold))));
        }

        foreach (var perQuarter in Enumerable.Range(1, 13 * perWeek).Where(count => count % 2 == 0))
        {
            fixedCycle.Add(await MeanAsync(setup, line => Task.FromResult(FixedCycle(line, perWeek, perQuarter))));
        }

        var (worst, cycle) = (worstFirst.MinBy(outcome => outcome.Cost), fixedCycle.MinBy(outcome => outcome.Cost));
        Console.WriteLine($"| {setup:N0} | {perWeek} | {(hasLimit ? "Given" : "Free")} | {ours} | {worst} | {cycle} | {(ours.Cost / Math.Min(worst.Cost, cycle.Cost)) - 1:+0%;-0%} |");
    }

    private static async Task<Outcome> MeanAsync(double setup, Policy policy)
    {
        var outcomes = new List<Outcome>();
        foreach (var seed in Enumerable.Range(1, Seeds))
        {
            outcomes.Add(await FollowAsync(new TampedLine(seed, Segments, Start, years: 6, $"line-{seed}"), setup, policy));
        }

        return new(outcomes.Average(outcome => outcome.Cost), outcomes.Average(outcome => outcome.Failures));
    }

    /// <summary>A segment that truly reaches its failure limit is paid for, and tamped at once by another machine.</summary>
    private static async Task<Outcome> FollowAsync(TampedLine line, double setup, Policy policy)
    {
        var (cost, failures) = (0.0, 0);
        for (var quarter = 0; quarter < Quarters; quarter++, line.Measure())
        {
            var planned = (await policy(line)).ToLookup(task => task.Day, task => task.Segment);
            for (var day = 0; day < TampedLine.DaysBetweenRuns; day++, line.Advance(1))
            {
                var tamped = planned[line.Today].ToList();
                cost += (tamped.Count * (TampedLine.TampingCost - setup)) + (setup * tamped.DistinctBy(segment => segment.Index / SegmentsPerStretch).Count());
                tamped.ForEach(line.Tamp);

                var failed = line.Segments.Where(segment => segment.Level >= TampedLine.FailureLimit).ToList();
                (cost, failures) = (cost + (failed.Count * (TampedLine.FailureCost + TampedLine.TampingCost)), failures + failed.Count);
                failed.ForEach(line.Tamp);
            }
        }

        return new(cost, failures);
    }

    // The days lie in the past, so each programme starts from its own first day, with the readings up to then.
    private static async Task<IEnumerable<(DateOnly, TampedLine.Segment)>> PlanAsync(Platform platform, TampedLine line, double setup, int perWeek, bool hasLimit)
    {
        await (line.Today == Start ? line.DefineAsync(platform, setup, hasLimit) : Task.CompletedTask);
        await line.SendAsync(platform);
        var programme = await platform.ComputeAsync(new ProgrammeRequest
        {
            Name = "Loop",
            From = line.Today,
            To = line.Today.AddDays(363),
            Line = line.Name,
            Tasks = [WorkTask.Restore],
            Capacity = [new Capacity { PerWeek = perWeek }],
        });
        var segments = line.Segments.ToDictionary(segment => segment.Tag);
        return (await platform.TasksAsync(programme)).Select(task => (task.Date.GetValueOrDefault(), segments[task.Asset]));
    }

    // Each week's segments are tamped on its Monday, so neighbours among them share a set-up.
    private static IEnumerable<(DateOnly, TampedLine.Segment)> ByWeek(TampedLine line, IEnumerable<TampedLine.Segment> segments, int perWeek) =>
        segments.Select((segment, index) => (line.Today.AddDays(7 * (index / perWeek)), segment));

    // The quarter's worst, with the neighbours among them taken together.
    private static IEnumerable<(DateOnly, TampedLine.Segment)> WorstFirst(TampedLine line, int perWeek, double threshold)
    {
        var worst = line.Segments.Where(segment => segment.Measured >= threshold).OrderByDescending(segment => segment.Measured).Take(13 * perWeek);
        return ByWeek(line, worst.GroupBy(segment => segment.Index / SegmentsPerStretch).SelectMany(stretch => stretch), perWeek);
    }

    private static IEnumerable<(DateOnly, TampedLine.Segment)> FixedCycle(TampedLine line, int perWeek, int perQuarter)
    {
        var first = perQuarter * ((line.Today.DayNumber - Start.DayNumber) / TampedLine.DaysBetweenRuns);
        return ByWeek(line, Enumerable.Range(first, perQuarter).Select(index => line.Segments[index % Segments]), perWeek);
    }

    private readonly record struct Outcome(double Cost, double Failures)
    {
        public override string ToString() => $"{Cost / 1000:N0} ({Failures:0.#})";
    }
}
