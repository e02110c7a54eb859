using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Reliability.Renewal;

namespace Rams.Planner.Renewals;

/// <summary>An indicator's remaining life, where it can be turned into dates.</summary>
/// <param name="EarlyLife">Its 5% quantile, in clock units.</param>
internal sealed record LiveLife(string Indicator, LiveCondition Condition, double EarlyLife, Pace Pace)
{
    /// <summary>The day, counted from 1970, on which the 5% quantile ends.</summary>
    public double EarlyEndDay => (Condition.AsOf - DateTimeOffset.UnixEpoch).TotalDays + (EarlyLife / Pace.PerDay);

    /// <summary>With what the maintenance to come takes of it.</summary>
    public static LiveLife? Of(Indicator indicator, AssetFacts facts, AssetLife whole)
    {
        if (facts.CurrentCondition(indicator) is not { } condition || facts.PaceOf(AssetFacts.UsageUnitOf(indicator)) is not { } pace)
        {
            return null;
        }

        if (whole.DaysUntilEndedBy(indicator) is { } days)
        {
            condition = condition with { AsOf = whole.AsOf, Life = new(days.P05 * pace.PerDay, days.P50 * pace.PerDay, days.P95 * pace.PerDay) };
        }

        return condition.Life.P05 is { } earlyLife ? new LiveLife(indicator.Name, condition, earlyLife, pace) : null;
    }

    /// <summary>Probability that it ends within a given number of years from a date.</summary>
    /// <param name="inputs">Gains the numbers behind it.</param>
    public Func<double, double> WornOutBy(DateTimeOffset from, List<PlanInput> inputs)
    {
        Pace.Explain(inputs);
        var life = Condition.Life;
        foreach (var (name, quantile) in new[] { ("p05", life.P05), ("p50", life.P50), ("p95", life.P95) })
        {
            if (quantile is { } reached)
            {
                inputs.Add(new PlanInput($"remainingLife.{name}", reached, Condition.ClockUnit, Origin.Learned));
            }
        }

        // Quantiles that all but coincide can come out of order by rounding.
        var median = life.P50 is { } p50 ? Math.Max(p50, EarlyLife) : (double?)null;
        var late = life.P95 < median ? median : life.P95;
        var sinceReading = ResidualLife.FromQuantiles(EarlyLife / Pace.PerYear, median / Pace.PerYear, late / Pace.PerYear);

        // It has worn on unseen since its last reading, and may have passed the limit already.
        var unseenYears = Math.Max(0, (from - Condition.AsOf).TotalDays) / Quantity.DaysPerYear;
        return years => sinceReading(unseenYears + years);
    }
}
