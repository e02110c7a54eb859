using Rams.Analyses.Risk;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Reliability.Renewal;

namespace Rams.Analyses.Renewals;

/// <summary>The numbers that decide one asset's renewal year.</summary>
internal sealed record RenewalStudy(double Cost, double ServiceLifeYears, double FirstYear, double Growth, double Increase, double DiscountRate)
{
    // Vatn 2007, section 12.1.7.
    public const double DefaultDiscountRate = 0.04;

    /// <summary>What sensitivity multiplies each input by.</summary>
    public static IReadOnlyList<double> Factors { get; } = [0.8, 1.2];

    public double AgeYears { get; init; }

    /// <summary>Probability of wearing out within some years; null where the asset is taken to last its service life.</summary>
    public Func<double, double>? WornOutBy { get; init; }

    public double FailureCost { get; init; }

    /// <summary>What its own forecast adds to the running cost.</summary>
    public Upkeep Upkeep { get; init; } = Upkeep.None;

    public Upkeep SuccessorUpkeep { get; init; } = Upkeep.None;

    /// <summary>No alternative lies further ahead.</summary>
    public double LatestYears { get; init; } = double.PositiveInfinity;

    /// <param name="inputs">Gains the numbers taken.</param>
    public static RenewalStudy Of(RenewalDefinition renewal, double? usagePerDay, List<PlanInput> inputs)
    {
        inputs.Take("serviceLife", renewal.ServiceLife.Value, 0, renewal.ServiceLife.Unit);
        return new RenewalStudy(
            inputs.Take("cost", renewal.Cost, 0),
            renewal.ServiceLife.InYears(usagePerDay),
            inputs.Take("runningCost.firstYear", renewal.RunningCost?.FirstYear, 0),
            inputs.Take("runningCost.growth", renewal.RunningCost?.Growth?.Value, 0, "/y"),
            inputs.Take("runningCost.increase", renewal.RunningCost?.Increase?.Value, 0, "/y"),
            inputs.Take("discountRate", renewal.DiscountRate?.Value, DefaultDiscountRate, "/y"));
    }

    public static RenewalAlternative Alternative(int thisYear, LifeCycleCost cost) =>
        new(thisYear + cost.Years, cost.Total, cost.Running, cost.Failure, cost.Renewal, cost.Successors, cost.FailureProbability);

    public RenewalTiming Timing() => new(Cost, ServiceLifeYears, new YearlyCost(FirstYear, Growth, Increase), new Discounting(DiscountRate), Upkeep, SuccessorUpkeep);

    public IReadOnlyList<LifeCycleCost> Alternatives()
    {
        var alternatives = WornOutBy is null ? Timing().Alternatives(AgeYears) : Timing().Alternatives(AgeYears, WornOutBy, FailureCost);
        return [.. alternatives.TakeWhile(cost => cost.Years <= LatestYears)];
    }

    /// <param name="plannedYears">How far ahead the unchanged study puts the renewal.</param>
    public List<RenewalSensitivity> Sensitivity(int thisYear, int plannedYears) =>
    [
        .. from factor in Factors
           from change in Changes(factor)
           where change.Study != this
           let costs = change.Study.Alternatives()
           let best = costs.MinBy(cost => cost.Total)
           orderby change.Input, factor
           select new RenewalSensitivity(change.Input, factor, thisYear + best.Years, best.Total, costs.ElementAtOrDefault(plannedYears)?.Total - best.Total),
    ];

    private IEnumerable<(string Input, RenewalStudy Study)> Changes(double factor) =>
    [
        ("cost", this with { Cost = Cost * factor }),
        ("serviceLife", this with { ServiceLifeYears = ServiceLifeYears * factor }),
        ("runningCost.firstYear", this with { FirstYear = FirstYear * factor }),
        ("runningCost.growth", this with { Growth = Growth * factor }),
        ("runningCost.increase", this with { Increase = Increase * factor }),
        ("upkeep", this with { Upkeep = Upkeep.Times(factor), SuccessorUpkeep = SuccessorUpkeep.Times(factor) }),
        ("discountRate", this with { DiscountRate = DiscountRate * factor }),
        ("failureCost", this with { FailureCost = FailureCost * factor }),
        ("remainingLife", WornOutBy is { } wornOutBy ? this with { WornOutBy = years => wornOutBy(years / factor) } : this),
    ];
}
