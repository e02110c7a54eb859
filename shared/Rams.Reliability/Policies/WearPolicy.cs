using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>
/// Periodic measurement of wear, with restoration to the start level once a reading passes a limit (Vatn 2007, section 7.3.1).
/// A restoration or a failure restarts the inspection clock, and draws a new drift.
/// </summary>
public sealed class WearPolicy : MaintenancePolicy
{
    private const int LimitsScanned = 5;
    private const double LimitTolerance = 0.008;

    private readonly WearGrid grid;

    /// <param name="maintenanceLimit">Null to have it optimised.</param>
    public WearPolicy(WearModel model, double startLevel, double failureLimit, double? maintenanceLimit = null, FastProgression? fastProgression = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        (Model, StartLevel, FailureLimit, MaintenanceLimit, FastProgression) = (model, startLevel, failureLimit, maintenanceLimit, fastProgression);
        grid = new WearGrid(model, startLevel, failureLimit);
        if (maintenanceLimit is { } limit && (limit - startLevel) / (failureLimit - startLevel) is not (>= 0 and <= 1))
        {
            throw Guard.Refuse(nameof(maintenanceLimit), limit, FormattableString.Invariant($"between the start level {startLevel} and the failure limit {failureLimit}"));
        }

        UnmaintainedRate = 1 / (grid.Life * grid.Paces.Sum(pace => pace.Weight * MeanLife(pace)));
    }

    public WearModel Model { get; }

    public double StartLevel { get; }

    public double FailureLimit { get; }

    public double? MaintenanceLimit { get; }

    public FastProgression? FastProgression { get; }

    /// <summary>Probability that an inspection notices a condition that calls for restoration.</summary>
    public double Detection { get; init => field = Guard.Probability(value, nameof(Detection)); } = 1;

    /// <summary>Share of lives whose wear the inspection method can see at all. The others run to failure.</summary>
    public double Coverage { get; init => field = Guard.Probability(value, nameof(Coverage)); } = 1;

    internal override double Scale => grid.Life / 2;

    internal override double Tolerance => 0.015;

    internal override double Accuracy => 0.005;

    private protected override double? UnmaintainedRate { get; }

    /// <summary>The rule that dates each asset's inspections from its own estimate, and restores it at the optimum's limit.</summary>
    /// <param name="optimum">From <see cref="MaintenancePolicy.Optimise"/> with the same costs and constraints.</param>
    public WearRule LiveRule(PolicyOptimum optimum, PolicyCosts costs, PolicyConstraints? constraints = null)
    {
        ArgumentNullException.ThrowIfNull(optimum);
        var best = optimum.Best;
        var limit = best.MaintenanceLimit ?? MaintenanceLimit ?? FailureLimit;
        var foreseeable = Detection * Coverage < 1 && best.Interval is { } interval
            ? new WearPolicy(Model, StartLevel, FailureLimit, limit, FastProgression) { Hidden = Hidden }.Evaluate(interval, costs)
            : best;
        return new(this, limit, new RiskBudget(this, best, costs, constraints ?? PolicyConstraints.None, foreseeable.FailureRate, Detection, FastProgression));
    }

    /// <summary>What the <see cref="LiveRule"/> costs in the long run, by simulation. Its interval is the mean wait. Null unless the optimum is periodic.</summary>
    /// <param name="keepsLimit">True where no task falls after the forecast reaches the maintenance limit, and a restoration that near needs no inspection.</param>
    public PolicyOutcome? EvaluateLive(PolicyOptimum optimum, PolicyCosts costs, PolicyConstraints? constraints = null, bool keepsLimit = false) =>
        optimum is { Verdict: PolicyVerdict.Periodic or PolicyVerdict.NoSafeInterval, Best: { Interval: not null, MaintenanceLimit: { } limit } best }
            ? new LiveWearCycles(this, LiveRule(optimum, costs, constraints), limit).Simulate(best, costs, keepsLimit, UnmaintainedRate.GetValueOrDefault())
            : null;

    internal override PolicyOutcome At(double interval, PolicySearch search)
    {
        using var cycle = new WearCycle(grid, interval, FastProgression, Detection);
        PolicyOutcome With(double limit) => search.Try(interval, limit, cycle.Rates(limit).Covering(Coverage, UnmaintainedRate.GetValueOrDefault(), interval));
        return MaintenanceLimit is { } given ? With(given) : search.BestOf(share => With(grid.Level(share)), LimitsScanned, LimitTolerance);
    }

    private double MeanLife(WearPace pace)
    {
        var life = pace.MeanLife(grid.Variance(0));
        return life * (FastProgression?.SurvivedShare(life * grid.Life) ?? 1);
    }
}
