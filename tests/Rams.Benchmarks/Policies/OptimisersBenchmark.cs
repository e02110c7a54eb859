using System.CommandLine;
using System.Diagnostics;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;

namespace Rams.Benchmarks.Policies;

/// <summary>The time of one optimisation of each kind, and of one live decision.</summary>
internal static class OptimisersBenchmark
{
    private static readonly TimeSpan Spell = TimeSpan.FromSeconds(1.5);

    public static Command Command()
    {
        var command = new Command("optimisers", "Time of one policy optimisation, and of one live decision");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var costs = new PolicyCosts(500, 15_000, 190_000);
        var wear = new WearModel { DriftMean = 0.01, DriftSd = 0.003, Diffusion = 0.05, Noise = 0.2 };
        var chain = GradeChain.FromLife(steps: 5, mttf: 1000, speedUp: 4);
        var (wearPolicy, gradePolicy) = (new WearPolicy(wear, 0, 10), new GradePolicy(chain));
        var (wearRule, gradeRule) = (wearPolicy.LiveRule(wearPolicy.Optimise(costs), costs), gradePolicy.LiveRule(gradePolicy.Optimise(costs), costs));
        var (outlook, grades) = (wear.Outlook(wear.Update(wear.Start(0), 500, 6), 10, null), chain.Start(1));

        Console.WriteLine("| Case | Median, ms |");
        Console.WriteLine("|---|---:|");
        Time("PF interval", () => new PfPolicy(new PfInspection(PfInterval.Gamma(4, 2), detection: 0.9), 0.05).Optimise(costs));
        Time("Interval and limit, Wiener with drift spread and noise", () => new WearPolicy(wear, 0, 10).Optimise(costs));
        Time("The same, nearly deterministic", () => new WearPolicy(wear with { DriftSd = 1e-5, Diffusion = 1e-5, Noise = 1e-3 }, 0, 10).Optimise(costs));
        Time("The same, gamma", () => new WearPolicy(wear with { Kind = WearKind.Gamma }, 0, 10).Optimise(costs));
        Time("Interval and limit, five grades", () => gradePolicy.Optimise(costs));
        Time("Live decision, wear", () => wearRule.Decide(outlook));
        Time("Live decision, grades", () => gradeRule.Decide(grades));
    }

    private static void Time(string name, Action work)
    {
        List<double> times = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < 2 * Spell;)
        {
            var began = Stopwatch.GetTimestamp();
            work();
            if (clock.Elapsed > Spell)
            {
                times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
            }
        }

        Console.WriteLine($"| {name} | {times.Order().ElementAt(times.Count / 2):0.####} |");
    }
}
