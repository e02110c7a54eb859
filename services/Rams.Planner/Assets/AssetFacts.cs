using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Track;
using Rams.Planner.Systems;
using Rams.Reliability.Renewal;

namespace Rams.Planner.Assets;

/// <summary>All that an asset's plans and renewal are a function of.</summary>
/// <param name="Models">The fleet models of its class, by indicator.</param>
internal sealed record AssetFacts(Asset Asset, DateTimeOffset FirstDefined, AssetClass Class, IReadOnlyDictionary<string, FleetModel> Models, AssetHistory History)
{
    private const string Days = "days";

    /// <summary>The recorded failures of its class, for each mode that has any.</summary>
    public IReadOnlyList<FailureEvidence> Evidence { get; init; } = [];

    /// <summary>Those of the whole railway that have a cost.</summary>
    public IReadOnlyList<Restriction> Restrictions { get; init; } = [];

    /// <summary>Null where it is in no system.</summary>
    public List<Stake>? Stakes { get; init; } = History.Stakes;

    /// <summary>The unit that an indicator wears with; null for time.</summary>
    public static string? UsageUnitOf(Indicator indicator) => indicator.Clock == Clock.Usage ? indicator.UsageUnit : null;

    /// <summary>The unit that a quantity counts usage in; null for time.</summary>
    public static string? UsageUnitOf(Quantity quantity) => quantity.IsTime ? null : quantity.Unit;

    /// <summary>Leaves out a model made before the indicator changed its clock.</summary>
    public FleetModel? ModelOf(Indicator indicator) =>
        Models.TryGetValue(indicator.Name, out var model) && model.ClockUnit == ClockOf(indicator) ? model : null;

    /// <summary>Leaves out a condition estimated before the asset changed its class, or the indicator its clock.</summary>
    public LiveCondition? ConditionOf(Indicator indicator) =>
        History.Conditions.TryGetValue(indicator.Name, out var condition)
        && condition.Class == Asset.Class
        && condition.ClockUnit == ClockOf(indicator)
            ? condition
            : null;

    /// <summary>
    /// Also leaves out a condition from before the latest restoration, which describes an asset that is no more.
    /// A reading that arrived after the work counts, since the work's own time may be wrong.
    /// </summary>
    /// <param name="mode">The name of a failure mode that the indicator shows.</param>
    public LiveCondition? CurrentCondition(Indicator indicator, string? mode = null)
    {
        var restored = History.LastRestored(mode, indicator.Name);
        return ConditionOf(indicator) is { } latest && (!(latest.AsOf < restored) || latest.ReceivedAt > restored) ? latest : null;
    }

    /// <summary>How fast a clock runs for this asset: 1 for time; for usage as observed, else as defined, else as in its fleet.</summary>
    public Pace? PaceOf(string? usageUnit)
    {
        if (usageUnit is null)
        {
            return Pace.OfTime;
        }

        double? observed = null, typical = null;
        var isOnlyUnit = true;
        foreach (var indicator in Class.Indicators)
        {
            var unit = UsageUnitOf(indicator);
            isOnlyUnit &= unit is null || unit == usageUnit;
            if (unit == usageUnit)
            {
                observed ??= Usable(ConditionOf(indicator)?.UsagePerDay);
                typical ??= Usable(ModelOf(indicator)?.UsagePerDay);
            }
        }

        var expected = isOnlyUnit && Asset.CurrentUsageRate() is { IsRate: true, IsTime: true } rate ? Usable(rate.InDays()) : null;
        return observed is not null ? new Pace(observed.Value, usageUnit, Origin.Learned)
            : expected is not null ? new Pace(expected.Value, usageUnit, Origin.Configured)
            : typical is not null ? new Pace(typical.Value, usageUnit, Origin.Default)
            : null;
    }

    /// <summary>The clock units that a typical asset of the class accrues in a day; this asset's where the fleet shows none.</summary>
    public double? FleetPaceOf(string? usageUnit) =>
        Models.Values.Where(model => model.ClockUnit == usageUnit).Max(model => Usable(model.UsagePerDay)) ?? PaceOf(usageUnit)?.PerDay;

    /// <summary>Null where its class has no renewal section, or the life is in usage and the pace is not known.</summary>
    public double? ServiceLifeYears() =>
        Class.Renewal?.ServiceLife is { } life && PaceOf(UsageUnitOf(life)) is { } pace ? Math.Min(life.InYears(pace.PerDay), RenewalTiming.HorizonYears) : null;

    /// <summary>When the present asset entered service, if that is known.</summary>
    public DateTimeOffset? InService() => AssetHistory.Later(Asset.Installed, History.Renewed);

    private static string ClockOf(Indicator indicator) => UsageUnitOf(indicator) ?? Days;

    // An asset that stands still has no pace to turn usage into dates with.
    private static double? Usable(double? usagePerDay) => usagePerDay is > 1e-15 and < 1e15 ? usagePerDay : null;
}

/// <summary>The clock units that an asset accrues in a day.</summary>
internal sealed record Pace(double PerDay, string? UsageUnit, Origin Origin)
{
    public static Pace OfTime { get; } = new(1, null, Origin.Default);

    public double PerYear => PerDay * Quantity.DaysPerYear;

    public void Explain(List<PlanInput>? inputs)
    {
        if (UsageUnit is null || inputs is null)
        {
            return;
        }

        var input = new PlanInput("usagePerDay", PerDay, UsageUnit, Origin);
        if (!inputs.Contains(input))
        {
            inputs.Add(input);
        }
    }
}
