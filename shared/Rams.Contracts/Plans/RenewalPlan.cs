using Rams.Contracts.Conditions;

namespace Rams.Contracts.Plans;

/// <summary>When to renew one asset. A figure that does not exist is null, and <see cref="Reason"/> says why.</summary>
public sealed record RenewalPlan
{
    public required string Asset { get; init; }

    public required string Class { get; init; }

    /// <summary>The date that years are counted from and costs are discounted to.</summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>The calendar year of the alternative with the least life-cycle cost.</summary>
    public int? BestYear { get; init; }

    /// <summary>The life-cycle cost of <see cref="BestYear"/>.</summary>
    public double? LifeCycleCost { get; init; }

    /// <summary>The price of the renewal.</summary>
    public double? Cost { get; init; }

    /// <summary>The indicator whose live remaining life was used; null where the service life was.</summary>
    public string? Indicator { get; init; }

    /// <summary>The version of the fleet model behind the remaining life, where there is one.</summary>
    public int? ModelVersion { get; init; }

    /// <summary>Days until the asset's life ends, allowing for the maintenance to come; see <see cref="LifePath"/>.</summary>
    public Quantiles? EndOfLifeDays { get; init; }

    public IReadOnlyList<RenewalAlternative> Alternatives { get; init; } = [];

    /// <summary>How the best year and its cost move with each main input. Empty unless asked for.</summary>
    public IReadOnlyList<RenewalSensitivity> Sensitivity { get; init; } = [];

    /// <summary>Why this year, in plain words.</summary>
    public required string Reason { get; init; }

    public IReadOnlyList<PlanInput> Inputs { get; init; } = [];
}

/// <summary>The expected present cost of renewing in one year, on the anniversary of <see cref="RenewalPlan.AsOf"/>.</summary>
/// <param name="LifeCycleCost">The sum of the four parts that follow it.</param>
/// <param name="RunningCost">Running the present asset until it is renewed.</param>
/// <param name="FailureCost">The risk that it wears out first.</param>
/// <param name="RenewalCost">Its renewal.</param>
/// <param name="SuccessorCost">Running and renewing all its successors.</param>
/// <param name="FailureProbability">Probability that it wears out first.</param>
public sealed record RenewalAlternative(
    int Year,
    double LifeCycleCost,
    double RunningCost,
    double FailureCost,
    double RenewalCost,
    double SuccessorCost,
    double FailureProbability);

/// <summary>The outcome where one input is multiplied by a factor and the others are kept.</summary>
/// <param name="Regret">What keeping to the plan's own best year would then cost above the best. Null where the asset would not reach that year.</param>
public sealed record RenewalSensitivity(string Input, double Factor, int BestYear, double LifeCycleCost, double? Regret);
