namespace Rams.Reliability.Risk;

/// <summary>Generic figures for a railway, in euros (Vatn 2007, tables 5 and 6 and section 12.1.7). Each list of probabilities follows <see cref="Classes"/>.</summary>
public static class RailwayRisk
{
    public const double PassengerMinuteCost = 0.4;

    public const double FreightKilotonneMinuteCost = 160;

    /// <summary>Minor injury, medical treatment, permanent injury, 1 death, 2 to 10 deaths, more than 10.</summary>
    public static IReadOnlyList<ConsequenceClass> Classes { get; } =
        [new(0.01, 2e3), new(0.05, 3e4), new(0.1, 3e5), new(0.7, 1.6e6), new(4.5, 1.3e7), new(30, 1.6e8)];

    public static IReadOnlyList<double> Derailment { get; } = [0.1, 0.1, 0.1, 0.1, 0.05, 0.01];

    public static IReadOnlyList<double> TrainCollision { get; } = [0.02, 0.03, 0.05, 0.5, 0.3, 0.1];

    public static IReadOnlyList<double> ObjectCollision { get; } = [0.1, 0.2, 0.3, 0.15, 0.01, 0.001];

    public static IReadOnlyList<double> Fire { get; } = [0.1, 0.2, 0.2, 0.1, 0.02, 0.005];

    public static IReadOnlyList<double> PlatformAccident { get; } = [0.3, 0.3, 0.2, 0.05, 0.01, 0.001];

    public static IReadOnlyList<double> LevelCrossingAccident { get; } = [0.1, 0.2, 0.3, 0.3, 0.09, 0.01];

    public static IReadOnlyList<double> TrackAccident { get; } = [0.2, 0.2, 0.2, 0.3, 0.1, 0.0001];
}
