namespace Rams.Cli.Demo;

/// <summary>How the indicator of a simulated class truly behaves, which the platform has to learn from the readings.</summary>
/// <param name="Fresh">The value after maintenance.</param>
/// <param name="DriftPerDay">The fleet's typical signed change.</param>
/// <param name="Diffusion">Standard deviation per square root of a day.</param>
/// <param name="Noise">Standard deviation of one measurement.</param>
/// <param name="Activity">The maintenance that restores it.</param>
internal sealed record WearProfile(double Fresh, double DriftPerDay, double Diffusion, double Noise, int DaysBetweenReadings, string Source, string Activity)
{
    public static WearProfile Track { get; } = new(Fresh: 0.7, DriftPerDay: 0.002, Diffusion: 0.006, Noise: 0.04, DaysBetweenReadings: 14, "measurement car", "tamping");

    public static WearProfile Wheel { get; } = new(Fresh: 32, DriftPerDay: -0.012, Diffusion: 0.03, Noise: 0.15, DaysBetweenReadings: 7, "wayside scanner", "reprofiling");

    public static WearProfile PointMachine { get; } = new(Fresh: 0.8, DriftPerDay: 0.005, Diffusion: 0.012, Noise: 0.04, DaysBetweenReadings: 2, "gap sensor", "adjustment");
}
