using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>How a fleet wears, and the filter that follows one asset of it. The clock may count time or usage.</summary>
/// <remarks>
/// Drift and diffusion describe (value + offset)^shape / shape, or its logarithm at shape 0, so at shape 1 they are in the user's units.
/// With bands they hold before the first band. Noise and levels are always in the user's units.
/// </remarks>
public sealed record WearModel
{
    internal const double DefaultGate = 4;

    public WearKind Kind { get; init; }

    /// <summary>The Box-Cox exponent; 1 leaves values as they are.</summary>
    public double Shape { get; init => field = Guard.Finite(value, nameof(Shape)); } = 1;

    public double Offset { get; init => field = Guard.Finite(value, nameof(Offset)); }

    /// <summary>True where the power is taken of offset − value, the amount worn off a falling indicator. Drift keeps the sign of the value's change.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>The least base of the power. Below it the transform goes on as a straight line, so that every value has a place.</summary>
    public double Floor { get; init => field = Guard.Positive(value, nameof(Floor)); } = 1e-9;

    /// <summary>The greatest base of the power, likewise.</summary>
    public double Ceiling { get; init => field = Guard.Positive(value, nameof(Ceiling)); } = 1e12;

    /// <summary>In the order in which wear passes them. Their drifts have the sign of <see cref="DriftMean"/>.</summary>
    public IReadOnlyList<WearBand> Bands { get; init => field = new BandList([.. value]); } = new BandList([]);

    /// <summary>The signed change per clock unit of an average asset.</summary>
    public double DriftMean { get; init => field = Guard.Finite(value, nameof(DriftMean)); }

    /// <summary>The standard deviation of the drift between assets.</summary>
    public double DriftSd { get; init => field = Guard.NonNegative(value, nameof(DriftSd)); }

    /// <summary>The standard error of a learned mean drift.</summary>
    public double DriftMeanError { get; init => field = Guard.NonNegative(value, nameof(DriftMeanError)); }

    /// <summary>Further doubt about an asset's drift, because a spread learned from few assets may be too small.</summary>
    public double DriftSdAllowance { get; init => field = Guard.NonNegative(value, nameof(DriftSdAllowance)); }

    /// <summary>Standard deviation per square root of a clock unit.</summary>
    public double Diffusion { get; init => field = Guard.NonNegative(value, nameof(Diffusion)); }

    /// <summary>Standard deviation of one measurement.</summary>
    public double Noise { get; init => field = Guard.NonNegative(value, nameof(Noise)); }

    /// <summary>Null where inspections are as noisy as sensors.</summary>
    public double? InspectionNoise { get; init => field = value is { } noise ? Guard.NonNegative(noise, nameof(InspectionNoise)) : null; }

    /// <summary>In clock units: readings this far apart count as half a reading each, since their errors go together. 0 where errors are independent.</summary>
    public double NoiseMemory { get; init => field = Guard.NonNegative(value, nameof(NoiseMemory)); }

    /// <summary>The worst level from which a shape was learned. The pace beyond it is in doubt.</summary>
    public double? WorstSeen { get; init; }

    /// <summary>The factor on every standard deviation of an outlook.</summary>
    public double Widening { get; init => field = Guard.Positive(value, nameof(Widening)); } = 1;

    /// <summary>A reading more standard deviations than this from the expected one is an outlier.</summary>
    public double Gate { get; init => field = Guard.Positive(value, nameof(Gate)); } = DefaultGate;

    /// <summary>1 where higher values are worse, −1 where lower ones are, 0 to follow the drift.</summary>
    public int Direction { get; init; }

    /// <summary>The best value of an indicator that may worsen either way. It overrides <see cref="Direction"/>.</summary>
    public double? Centre { get; init; }

    /// <summary>Restorations that nobody records, where the fleet's history shows them. They bear on future readings, never on remaining life.</summary>
    public UnrecordedRestorations? Restorations { get; init; }

    internal double DriftVariance => (DriftSd * DriftSd) + (DriftMeanError * DriftMeanError) + (DriftSdAllowance * DriftSdAllowance);

    internal WearScale Scale => new(this);

    internal int WearSign => Direction != 0 ? Direction : DriftMean < 0 ? -1 : 1;

    /// <summary>True where the pace of wear does not depend on the level.</summary>
    internal bool IsSteady => this is { Shape: 1, Bands.Count: 0 };

    /// <summary>The state after a first reading. Nothing is assumed of the level before it, so a path may begin in mid-life.</summary>
    public WearState Start(double value, bool inspected = false) => new WearFilter(this, Guard.Finite(value), inspected).Start();

    /// <summary>The state after a reading taken <paramref name="elapsed"/> clock units, possibly none, after the one before.</summary>
    public WearState Update(in WearState state, double elapsed, double value, bool inspected = false) =>
        new WearFilter(this, Guard.Finite(value), inspected).Update(state, Guard.NonNegative(elapsed));

    /// <summary>The state after all the readings of a path.</summary>
    public WearState Estimate(DegradationPath path)
    {
        var state = Start(path.Values[0], path.Inspected[0]);
        for (var i = 1; i < path.Count; i++)
        {
            state = Update(state, path.Clock[i] - path.Clock[i - 1], path.Values[i], path.Inspected[i]);
        }

        return state;
    }

    /// <summary>
    /// What follows if the last reading is true, where it was set aside as too bad to be: its level, and the pace that it suggests.
    /// Null where no reading was set aside, or the one that was lies farther from the failure limits than the estimate.
    /// </summary>
    public WearState? IfOutlierIsTrue(in WearState state, double? upper, double? lower)
    {
        if (state.Doubted is not { } last || Margin(last.Position, upper, lower) >= Margin(state.Estimate.Level, upper, lower))
        {
            return null;
        }

        var drift = state.Estimate.Given(last.Position, last.NoiseVariance).Drift;
        return new WearState { Estimate = new WienerState(last.Position, drift, state.Estimate.DriftVariance, Lag: 0, last.NoiseVariance), IsFast = state.IsFast };
    }

    /// <summary>The asset's condition and future against its failure limits. With no limit, its life has no end.</summary>
    public WearOutlook Outlook(in WearState state, double? upper, double? lower) => new(this, state, upper, lower);

    /// <summary>The clock that an asset of mean drift takes from one level to a worse one.</summary>
    public double TimeBetween(double level, double failureLimit) =>
        (Scale.Position(Guard.Finite(failureLimit)) - Scale.Position(Guard.Finite(level))) / DriftMean is > 0 and < double.PositiveInfinity and var time
            ? time
            : throw Guard.Refuse(nameof(failureLimit), failureLimit, FormattableString.Invariant($"a level that a drift of {DriftMean} leads to from {level}"));

    internal double NoiseOf(bool inspected) => inspected ? InspectionNoise ?? Noise : Noise;

    // On the model's own scale, to the nearer limit.
    private double Margin(double position, double? upper, double? lower) => Math.Min(
        upper is { } above ? Scale.Position(above) - position : double.PositiveInfinity,
        lower is { } below ? position - Scale.Position(below) : double.PositiveInfinity);
}
