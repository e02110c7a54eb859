namespace Rams.Reliability.Policies;

/// <summary>Periodic replacement of an ageing item; a failed one is replaced too (Vatn 2007, section 7.3.3).</summary>
public sealed class ReplacementPolicy(WeibullLife life, ReplacementRule rule = ReplacementRule.Age) : MaintenancePolicy
{
    public WeibullLife Life { get; } = life ?? throw new ArgumentNullException(nameof(life));

    public ReplacementRule Rule { get; } = rule;

    internal override double Scale => Life.Mttf;

    internal override double Accuracy => Rule == ReplacementRule.Block ? 1e-4 : base.Accuracy;

    private protected override double? UnmaintainedRate => 1 / Life.Mttf;

    internal override PolicyOutcome At(double interval, PolicySearch search)
    {
        var (failures, replacements, cycle) = Rule switch
        {
            ReplacementRule.Age => (Life.Cdf(interval), 1 - Life.Cdf(interval), Life.MeanServiceTime(interval)),
            ReplacementRule.Block => (Life.Renewals(interval), 1, interval),
            _ => (Math.Min(Life.CumulativeHazard(interval), FailureIntensity.Countless), 1, interval),
        };
        return search.Try(interval, null, new EventRates(failures / cycle, replacements / cycle, 0));
    }
}

public enum ReplacementRule
{
    /// <summary>At a fixed age; a failure restarts the clock (eq. 62).</summary>
    Age,

    /// <summary>At fixed times, whatever the age (eq. 63).</summary>
    Block,

    /// <summary>Block replacement by the approximation of eq. 58, which holds for intervals well below the mean life.</summary>
    VatnApproximation,
}
