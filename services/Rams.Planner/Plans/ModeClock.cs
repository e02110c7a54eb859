using Rams.Contracts.Definitions;
using Rams.Planner.Assets;
using Rams.Reliability.Inspection;

namespace Rams.Planner.Plans;

/// <summary>The clock that a failure mode develops with, and the paces that turn its other quantities to that clock.</summary>
/// <param name="UsageUnit">Null for days.</param>
/// <param name="Paces">Usage per day by unit. Empty where all quantities are on the one clock, so that every asset shares the policy.</param>
internal sealed record ModeClock(string? UsageUnit, IReadOnlyList<Pace> Paces)
{
    public string Key { get; } = string.Join(' ', Paces.Select(pace => pace.PerDay));

    public static string? UnitOf(FailureMode mode, Indicator? indicator) =>
        (mode.PfInterval?.Mean ?? mode.Mttf) is { } life ? AssetFacts.UsageUnitOf(life) : indicator is null ? null : AssetFacts.UsageUnitOf(indicator);

    /// <returns>Null where the mode mixes clocks and a pace is not known.</returns>
    public static ModeClock? For(FailureMode mode, Indicator? indicator, AssetFacts facts)
    {
        var unit = UnitOf(mode, indicator);
        var (fast, limits) = (mode.FastProgression, mode.Constraints);
        List<string?> units = [unit];
        foreach (var quantity in (ReadOnlySpan<Quantity?>)
            [mode.InitiationRate, mode.DemandRate, mode.TestInterval, fast?.Rate, fast?.PfInterval.Mean, limits?.FailureRate, limits?.Pll, limits?.LongestInterval])
        {
            if (quantity is not null)
            {
                units.Add(AssetFacts.UsageUnitOf(quantity));
            }
        }

        if (indicator is not null && mode is { InitiationRate: null })
        {
            units.Add(AssetFacts.UsageUnitOf(indicator));
        }

        if (units.TrueForAll(other => other == unit))
        {
            return new ModeClock(unit, []);
        }

        // Assets used about equally share one optimisation. Rounding up keeps a tolerable rate per year.
        var digits = mode.Progression == Progression.Gradual ? 2 : 3;
        var paces = units.OfType<string>().Distinct().Select(facts.PaceOf).ToList();
        return paces.Contains(null) ? null : new ModeClock(unit, [.. paces.OfType<Pace>().Select(pace => pace with { PerDay = Digits.Up(pace.PerDay, digits) })]);
    }

    /// <summary>A duration in units of this clock, or a rate per unit.</summary>
    public double Convert(Quantity quantity)
    {
        var (value, scale) = (quantity.IsTime ? quantity.InDays() : quantity.Value, UnitsPer(AssetFacts.UsageUnitOf(quantity)));
        return quantity.IsRate ? value / scale : value * scale;
    }

    public double? ConvertIfGiven(Quantity? quantity) => quantity is null ? null : Convert(quantity);

    public PfInterval Convert(PfIntervalDefinition length, double factor) => PfInterval.Gamma(Convert(length.Mean) * factor, Convert(length.Sd) * factor);

    /// <summary>How many units of this clock pass in one of another.</summary>
    public double UnitsPer(string? other) => other == UsageUnit ? 1 : PerDay(UsageUnit) / PerDay(other);

    private double PerDay(string? unit) => unit is null ? 1 : Paces.First(pace => pace.UsageUnit == unit).PerDay;
}
