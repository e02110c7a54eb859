namespace Rams.Reliability.Degradation;

/// <summary>How a fleet wears, and the filter that follows one asset of it.</summary>
public sealed record WearModel
{
    public WearKind Kind { get; init; }

    /// <summary>The Box-Cox exponent; 1 leaves values as they are.</summary>
    public double Shape { get; init; } = 1;

    public double Offset { get; init; }

    public IReadOnlyList<WearBand> Bands { get; init; } = [];

    public double DriftMean { get; init; }

    public double DriftSd { get; init; }

    public double DriftMeanError { get; init; }

    public double Diffusion { get; init; }

    public double Noise { get; init; }

    /// <summary>Null where inspections are as noisy as sensors.</summary>
    public double? InspectionNoise { get; init; }

    public double Widening { get; init; } = 1;

    public WearState Start(double value, bool inspected = false) => new() { Estimate = Filter(inspected).Start(value) };

    public WearState Update(in WearState state, double elapsed, double value, bool inspected = false) =>
        new() { Estimate = Filter(inspected).Update(state.Estimate, elapsed, value) };

    public WearOutlook Outlook(in WearState state, double? upper, double? lower) => new(Filter(false), state.Estimate, upper, lower);

    private WienerModel Filter(bool inspected) => new(DriftMean, double.Hypot(DriftSd, DriftMeanError), Diffusion, inspected ? InspectionNoise ?? Noise : Noise);
}
