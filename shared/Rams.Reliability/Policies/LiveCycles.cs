namespace Rams.Reliability.Policies;

/// <summary>
/// The long-run result of a live rule, from simulated lives. Each reading is drawn from the forecast made before it, and each wait counts
/// with its forecast risk, so rare failures need no luck. Every life has its own fixed seed, which keeps the result smooth in its inputs.
/// </summary>
/// <typeparam name="TState">What is known of one asset.</typeparam>
internal abstract class LiveCycles<TState>(MaintenancePolicy policy, double detection, double coverage, FastProgression? fast)
{
    private const int Lives = 200;
    private const int MaxInspections = 300;

    // As in the fixed policy, no asset is taken to wear slower than a fifth of the mean.
    private const double LongestLifeInScales = 10;

    /// <param name="keepsLimit">True where no task falls after the forecast reaches the maintenance limit.</param>
    /// <returns>Its interval is the mean wait.</returns>
    public PolicyOutcome Simulate(PolicyOutcome best, PolicyCosts costs, bool keepsLimit, double unmaintainedRate)
    {
        var total = default(Cycle);
        for (var life = 0; life < Lives; life++)
        {
            var cycle = Live(life, best.Interval.GetValueOrDefault(), keepsLimit);
            total = new Cycle(total.Length + cycle.Length, total.Inspections + cycle.Inspections, total.Failures + cycle.Failures, total.Waits + cycle.Waits);
        }

        var meanWait = total.Length / total.Waits;
        var rates = new EventRates(total.Failures / total.Length, (Lives - total.Failures) / total.Length, total.Inspections / total.Length);
        return policy.Price(meanWait, best.MaintenanceLimit, rates.Covering(coverage, unmaintainedRate, meanWait), costs);
    }

    protected abstract TState Restored();

    protected abstract LiveDecision Decide(TState state);

    /// <summary>The median clock until the maintenance limit; null for never.</summary>
    protected abstract double? UntilLimit(TState state);

    protected abstract double FailureWithin(TState state, double wait);

    /// <param name="share">The share of possible readings that are better than this one.</param>
    /// <param name="isAtLimit">True where the reading calls for restoration.</param>
    protected abstract TState After(TState state, double wait, double share, out bool isAtLimit);

    private Cycle Live(int life, double firstWait, bool keepsLimit)
    {
        var (random, state, cycle) = (new Random(life), Restored(), default(Cycle));
        var (wait, endsInRestoration, working) = (firstWait, false, 1.0);
        for (var step = 0; step < MaxInspections && cycle.Length < LongestLifeInScales * policy.Scale; step++)
        {
            var wearRisk = FailureWithin(state, wait);
            var risk = 1 - ((1 - wearRisk) * (1 - (fast?.FailureProbability(wait) ?? 0)));
            var inspections = endsInRestoration ? 0 : working * (1 - risk);
            cycle = new Cycle(cycle.Length + (working * wait * (1 - (risk / 2))), cycle.Inspections + inspections, cycle.Failures + (working * risk), cycle.Waits + working);
            working *= 1 - risk;

            // The first reading tells most of an asset's pace, so those of all lives are spread evenly.
            var (drawn, noticed, onset) = (random.NextDouble(), random.NextDouble(), random.NextDouble());
            var share = Math.Clamp((step == 0 ? (life + 0.5) / Lives : drawn) * (1 - wearRisk), 1e-9, 1 - 1e-9);
            if (endsInRestoration || onset > Math.Exp(-(fast?.Rate ?? 0) * wait))
            {
                break;
            }

            state = After(state, wait, share, out var isAtLimit);
            var decision = Decide(state);
            if (isAtLimit || decision.Action != LiveAction.Inspect)
            {
                if (noticed < detection)
                {
                    break;
                }

                continue;
            }

            wait = decision.Wait.GetValueOrDefault();
            if (keepsLimit && UntilLimit(state) is { } until && until < wait)
            {
                (wait, endsInRestoration) = (until, until < decision.WorthwhileWait);
            }
        }

        return cycle;
    }

    private readonly record struct Cycle(double Length, double Inspections, double Failures, double Waits);
}
