using System.CommandLine;
using Rams.Reliability.Degradation;
using Rams.Reliability.Policies;

namespace Rams.Benchmarks.Policies;

/// <summary>Cost and failures of a simulated fleet under four ways of planning. All four meet the same lives.</summary>
internal static class PlansBenchmark
{
    private const int HistoryAssets = 100;
    private const int HistoryTicksApart = 25;
    private const double Year = 365;
    private const double HalfPfLimit = 0.7;

    private static readonly Scenario[] Scenarios =
    [
        new("Wheels: drifts differ, cheap inspection", WearKind.Wiener, 0.35, 0.08, 0.01, new(100, 5_000, 100_000)),
        new("Track: drifts differ, dear inspection", WearKind.Wiener, 0.35, 0.08, 0.01, new(500, 5_000, 100_000)),
        new("Safety-critical: failure costs 1,000 repairs", WearKind.Wiener, 0.5, 0.08, 0.01, new(500, 5_000, 5_000_000)),
        new("Erratic: like assets, noisy readings", WearKind.Wiener, 0.1, 0.25, 0.04, new(200, 5_000, 100_000)),
        new("Corrosion: gamma jumps", WearKind.Gamma, 0.3, 0.15, 0.01, new(200, 5_000, 100_000)),
        new("Corrosion, read exactly", WearKind.Gamma, 0.3, 0.15, 0, new(200, 5_000, 100_000)),
    ];

    /// <returns>The ticks to the next inspection, or 0 to restore now.</returns>
    private delegate int Plan(int elapsedTicks, double reading);

    public static Command Command()
    {
        var lives = new Option<int>("--lives") { DefaultValueFactory = _ => 10_000, Description = "Simulated lives in each scenario" };
        var command = new Command("plans", "Cost and failures under live plans, the best fixed interval, the half-PF rule and foresight") { lives };
        command.SetAction(parsed => Run(parsed.GetValue(lives)));
        return command;
    }

    private static void Run(int lives)
    {
        Console.WriteLine("| Scenario | Learned | Predicted | Live | Best fixed | Half PF | Foresight | Live below fixed | Foresight below fixed |");
        Console.WriteLine("|---|---|---:|---:|---:|---:|---:|---:|---:|");
        foreach (var scenario in Scenarios)
        {
            var random = new Random(7);
            var model = Learn(scenario, random);
            var policy = new WearPolicy(model, startLevel: 0, failureLimit: 1);
            var optimum = policy.Optimise(scenario.Costs);
            var rule = policy.LiveRule(optimum, scenario.Costs);
            var paths = Enumerable.Range(0, lives).Select(_ => scenario.Path(random)).ToArray();

            var live = Follow(scenario, paths, () => Live(model, rule, optimum.Best.MaintenanceLimit));
            var predicted = policy.EvaluateLive(optimum, scenario.Costs)?.CostRate * Year;
            var periodic = BestFixed(scenario, paths, optimum.Best);
            var halfPf = Follow(scenario, paths, () => Fixed(model.TimeBetween(HalfPfLimit, 1) / 2, HalfPfLimit));
            var foresight = new Tally(paths.Sum(path => (path.Length - 2) * Scenario.Tick), lives * scenario.Costs.Preventive, 0);
            Console.WriteLine($"| {scenario.Name} | {model.Kind} | {predicted:N0} | {live} | {periodic} | {halfPf} | {foresight} | {1 - (live.CostRate / periodic.CostRate):P1} | {1 - (foresight.CostRate / periodic.CostRate):P0} |");
        }
    }

    private static WearModel Learn(Scenario scenario, Random random)
    {
        var history = Enumerable.Range(0, HistoryAssets).Select(_ =>
        {
            var path = scenario.Path(random);
            var ticks = Enumerable.Range(0, path.Length - 1).Where(tick => tick % HistoryTicksApart == 0).ToArray();
            return new DegradationPath(ticks.Select(tick => tick * Scenario.Tick), ticks.Select(tick => scenario.Read(path, tick, random)));
        });
        return WearFit.Learn([.. history], default, upper: 1, lower: null)!.Model;
    }

    // The rival gets hindsight: the optimiser's answer is improved by a search on the very lives that judge it.
    private static Tally BestFixed(Scenario scenario, float[][] paths, PolicyOutcome computed) =>
        (from stretch in Enumerable.Range(-4, 9)
         from shift in Enumerable.Range(-3, 7)
         select Follow(scenario, paths, () => Fixed(computed.Interval!.Value * Math.Pow(1.12, stretch), computed.MaintenanceLimit!.Value + (0.025 * shift)))).MinBy(tally => tally.CostRate);

    private static Plan Fixed(double interval, double limit) => (elapsed, reading) => elapsed > 0 && reading >= limit ? 0 : Ticks(interval);

    private static Plan Live(WearModel model, WearRule rule, double? limit)
    {
        var state = default(WearState);
        return (elapsed, reading) =>
        {
            state = elapsed == 0 ? model.Start(reading) : model.Update(state, elapsed * Scenario.Tick, reading);
            var decision = rule.Decide(model.Outlook(state, upper: 1, lower: null));
            return decision.Action == LiveAction.RestoreNow || reading >= limit ? 0 : Ticks(decision.Wait ?? double.MaxValue);
        };
    }

    private static int Ticks(double days) => (int)Math.Clamp(days / Scenario.Tick, 1, int.MaxValue / 2);

    // A life begins at the known level of a restored asset.
    private static Tally Follow(Scenario scenario, float[][] paths, Func<Plan> newPlan)
    {
        var (random, days, cost, failures) = (new Random(2), 0.0, 0.0, 0);
        foreach (var path in paths)
        {
            var (plan, tick, end) = (newPlan(), 0, path.Length - 1);
            for (var wait = plan(0, 0); wait > 0 && (tick += wait) < end; wait = plan(wait, scenario.Read(path, tick, random)))
            {
                cost += scenario.Costs.Inspection;
            }

            days += Math.Min(tick, end) * Scenario.Tick;
            cost += tick >= end ? scenario.Costs.Failure : scenario.Costs.Preventive;
            failures += tick >= end ? 1 : 0;
        }

        return new Tally(days, cost, failures);
    }

    private readonly record struct Tally(double Days, double Cost, int Failures)
    {
        public double CostRate => Cost / Days;

        /// <summary>Cost per asset-year, and failures per 10,000 asset-years.</summary>
        public override string ToString() => $"{CostRate * Year:N0} ({Failures / Days * Year * 10_000:0.0})";
    }
}
