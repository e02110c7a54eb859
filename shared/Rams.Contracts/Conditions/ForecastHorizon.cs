using Rams.Contracts.Definitions;

namespace Rams.Contracts.Conditions;

/// <summary>When the failure limit is near enough for a forecast alert, and so for a plan that answers it.</summary>
internal static class ForecastHorizon
{
    /// <summary>An alert lasts until the life is this many times what raised it.</summary>
    public const double Hysteresis = 1.5;

    private const double DefaultDays = 30;

    // With fewer, the 5% quantile tells of the fleet's spread rather than of this asset.
    private const int ReadingsForQuantile = 3;

    /// <summary>Zero where such alerts are turned off.</summary>
    public static double DaysOf(Indicator? indicator) => indicator?.ForecastHorizon?.InDays() ?? DefaultDays;

    /// <param name="earlyDays">The 5% quantile of the remaining life.</param>
    public static bool IsNear(Indicator? indicator, int readings, double? earlyDays, double? medianDays, bool wasNear) =>
        DaysOf(indicator) is > 0 and var horizon && (readings >= ReadingsForQuantile ? earlyDays : medianDays) <= horizon * (wasNear ? Hysteresis : 1);
}
