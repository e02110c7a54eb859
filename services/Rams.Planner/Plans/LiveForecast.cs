using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Planner.Assets;
using Rams.Reliability.Grades;
using Rams.Reliability.Renewal;
using Rams.Reliability.Signals;

namespace Rams.Planner.Plans;

/// <summary>An asset's forecast against any limits: the same figures as <c>/forecasts</c> gives, from its estimate and the fleet model.</summary>
internal static class LiveForecast
{
    /// <summary>The clock from the last reading within which a limit is reached with a probability; null where it never is, or there is no estimate.</summary>
    public static double? Until(this LiveCondition condition, FleetModel? fleet, double? upper, double? lower, double probability)
    {
        if ((upper ?? lower) is null || condition is not { Level: { } level, Drift: { } drift })
        {
            return null;
        }

        // A policy's limit may lie beyond a configured one on the other side. Every value is then past one of them.
        if (upper <= lower)
        {
            return 0;
        }

        switch (fleet?.Version == condition.ModelVersion ? fleet.Parsed() : null)
        {
            case SignalModel signal when SignalEstimate.From(condition.State) is { } estimate:
                return new SignalOutlook(signal, estimate, upper, lower).LifeQuantile(probability);
            case GradeChain chain when fleet?.Grades is { } grades && condition.State?.Count == chain.StateLength:
                var limit = Enumerable.Range(0, grades.Count).FirstOrDefault(state => grades[state] >= upper || grades[state] <= lower, grades.Count - 1);
                return chain.LifeQuantile([.. condition.State], limit, probability);
            default:
                // Between a new model and the estimate made under it, a straight line stands in.
                return (((drift > 0 ? upper : lower) - level) / drift) is { } time && double.IsFinite(time) ? Math.Max(0, time) : null;
        }
    }

    /// <summary>The probability that the failure limit is reached within some clock from the last reading; null where nothing tells.</summary>
    public static Func<double, double>? FailedBy(this LiveCondition condition, Indicator indicator, FleetModel? fleet)
    {
        if (!indicator.HasFailureLimit())
        {
            return null;
        }

        if (fleet?.Version == condition.ModelVersion && fleet.Parsed() is SignalModel { Fluctuation: null } signal && SignalEstimate.From(condition.State) is { } estimate)
        {
            return new SignalOutlook(signal, estimate, indicator.Upper?.FailureLimit, indicator.Lower?.FailureLimit).ReachProbability;
        }

        var median = condition.Life.P50 < condition.Life.P05 ? condition.Life.P05 : condition.Life.P50;
        return condition.Life.P05 is { } early ? ResidualLife.FromQuantiles(early, median, condition.Life.P95 < median ? median : condition.Life.P95) : null;
    }

    /// <summary>The condition as it would be under other limits.</summary>
    public static LiveCondition Under(this LiveCondition condition, Indicator tried, FleetModel? fleet)
    {
        double? Life(double probability) => condition.Until(fleet, tried.Upper?.FailureLimit, tried.Lower?.FailureLimit, probability);
        var breach = condition.Breach is { } spell && tried.ZoneOf(spell.Value) is > Zone.Normal and var reached ? spell with { Zone = reached } : null;
        return condition with
        {
            Zone = condition.LastValue is { } value ? tried.ZoneOf(value) : condition.Zone,
            Breach = breach,
            Life = Quantiles.Of(Life),
        };
    }
}
