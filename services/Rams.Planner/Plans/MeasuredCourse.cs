using MathNet.Numerics.Distributions;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Reliability.Degradation;
using Rams.Reliability.Policies;
using Rams.Reliability.Signals;

namespace Rams.Planner.Plans;

/// <summary>The course of a measured quantity, under a Wiener or gamma model.</summary>
internal sealed class MeasuredCourse(Indicator indicator, FleetModel fleet, Limits limits, double start, SignalModel signal) : WearCourse(indicator, fleet, limits, start)
{
    // Where even the best assets stand at this share of the failure limit, as a track gauge does, the value does not start at zero.
    private const double FarFromZero = 0.9;

    // Of the wear from new to failure.
    private static readonly double[] SharesTried = [0.5, 0.63, 0.74, 0.83, 0.9];

    // The fixed policy rests on the leading model, and each asset's dates on them all.
    private readonly WearModel model = signal.AsWear();

    public static MeasuredCourse Of(Indicator indicator, FleetModel fleet, SignalModel signal, List<PlanInput> inputs)
    {
        var model = signal.AsWear();
        var direction = Math.Sign(model.DriftMean);
        if ((direction > 0 ? indicator.Upper : direction < 0 ? indicator.Lower : null) is not { FailureLimit: not null } limits)
        {
            throw new UnplannableException(indicator.HasFailureLimit()
                ? "the fleet's drift is zero or leads away from the failure limit."
                : "the indicator has no failure limit to weigh the risk by. Add one.");
        }

        var seen = direction * (limits.Failure - fleet.StartLevel) > 0 ? fleet.StartLevel : null;
        var start = seen ?? AssumedStart(limits, direction, fleet.BestLevel)
            ?? throw new UnplannableException("the indicator has only a failure limit, and no readings show where a new asset starts. Give it a maintenance limit, or set model.startLevel.");

        // On a transformed scale the indicator's unit does not apply.
        var unit = model.Shape == 1 ? indicator.Unit : null;
        Explain("shape", model.Shape, null, fleet.Shape);
        Explain("drift.mean", model.DriftMean, $"{unit}/{fleet.ClockUnit}", fleet.DriftMean);
        Explain("drift.sd", model.DriftSd, $"{unit}/{fleet.ClockUnit}", fleet.DriftSd);
        Explain("diffusion", model.Diffusion, $"{unit}/√{fleet.ClockUnit}", fleet.Diffusion);
        Explain("noise", model.Noise, indicator.Unit, fleet.Noise);
        inputs.Add(new PlanInput("startLevel", start, indicator.Unit, seen is null ? Origin.Default : indicator.Model?.StartLevel is null ? Origin.Learned : Origin.Configured));
        return new MeasuredCourse(indicator, fleet, limits, start, signal);

        void Explain(string name, double value, string? inUnit, ModelParameter? source) => inputs.Add(new PlanInput(name, value, inUnit, source?.Origin ?? Origin.Default));
    }

    public override double? FailureWithin(LiveCondition condition, double clock) =>
        condition is { Level: not null, Drift: not null } ? OutlookOf(condition)?.ReachProbability(clock) : null;

    public override MaintenancePolicy PolicyAt(double? limit, GradualTerms terms) =>
        new WearPolicy(model, Start, Limits.Failure, limit, terms.Fast) { Hidden = terms.Hidden, Detection = terms.Detection, Coverage = terms.Coverage };

    public override double? LimitOf(PolicyOutcome outcome) => outcome.MaintenanceLimit;

    protected override LiveRule RuleOf(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms)
    {
        var rule = ((WearPolicy)policy).LiveRule(optimum, terms.Costs, terms.Constraints);
        return condition => Decide(rule, condition);
    }

    protected override PolicyOutcome? EvaluateLive(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms, bool keepsLimit) =>
        ((WearPolicy)policy).EvaluateLive(optimum, terms.Costs, terms.Constraints, keepsLimit);

    protected override IEnumerable<double> OtherLimits()
    {
        // Round figures, a tenth to a hundredth of the wear apart.
        var wear = Limits.Failure - Start;
        var step = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(wear))) - 1);
        return SharesTried.Select(share => OnTheWay(Digits.Nearest(Math.Round((Start + (share * wear)) / step) * step, 12))).OfType<double>().Distinct();
    }

    protected override double TimeBetween(double from, double to) => model.TimeBetween(from, to);

    protected override Func<double, double> FailureFrom(double level)
    {
        var exact = model with { Noise = 0 };
        return exact.Outlook(exact.Start(level), Indicator.Upper?.FailureLimit, Indicator.Lower?.FailureLimit).ReachProbability;
    }

    // No worn asset can move it: a reading from mid-life shows only that a new asset is at least as good.
    internal static double? AssumedStart(Limits limits, int direction, double? best)
    {
        var isFarFromZero = best > FarFromZero * limits.Failure;
        if (direction > 0 && limits.First() > 0 && !isFarFromZero)
        {
            return 0;
        }

        var fromLimits = limits.Failure - ((limits.Failure - (limits.Maintenance ?? limits.Alert)) / (1 - ShareWornAtWarning));
        return fromLimits is null || direction * (fromLimits - best) > 0 ? best : fromLimits;
    }

    // Lognormal below the median, through the 5% quantile.
    private static double? Quantile(Quantiles life, double probability) => life is { P05: > 0 and { } early }
        ? early * Math.Pow(early / (life.P50 ?? 10 * early), (Normal.InvCDF(0, 1, probability) / Normal.InvCDF(0, 1, 0.05)) - 1)
        : life.P05;

    private LiveDecision? Decide(WearRule rule, LiveCondition condition)
    {
        if (condition is not { Level: { } level, Drift: not null })
        {
            return null;
        }

        // Between a new model and the estimate made under it, the published quantiles stand in.
        return OutlookOf(condition) is { } outlook ? rule.Decide(outlook) : rule.Decide(level, probability => Quantile(condition.Life, probability));
    }

    private SignalOutlook? OutlookOf(LiveCondition condition) => condition.ModelVersion == Fleet.Version && SignalEstimate.From(condition.State) is { } estimate
        ? new SignalOutlook(signal, estimate, Indicator.Upper?.FailureLimit, Indicator.Lower?.FailureLimit)
        : null;
}
