using Rams.Contracts.Definitions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

internal sealed record GradualFastProgression(Quantity Rate, PfIntervalDefinition PfInterval);

/// <summary>Inspection interval and maintenance limit for measured wear, described by its life as in Vatn 2007, eq. 45.</summary>
internal sealed record GradualModel : PolicyModel
{
    public WearKind? Process { get; init; }

    public required double StartLevel { get; init; }

    public required double FailureLimit { get; init; }

    /// <summary>The mean and standard deviation of the time from start to failure, for an asset of mean drift.</summary>
    public required PfIntervalDefinition Life { get; init; }

    /// <summary>The standard deviation of drift between assets, over its mean.</summary>
    public double DriftSpread { get; init; }

    public double Noise { get; init; }

    public double? MaintenanceLimit { get; init; }

    public GradualFastProgression? FastProgression { get; init; }

    protected override string Title => "Inspection interval and maintenance limit";

    protected override ModelClock Clock => ModelClock.Of(Life.Mean);

    protected override MaintenancePolicy Build(HiddenFunction? hidden)
    {
        var (mean, sd) = (Clock.Length(Life.Mean, "life.mean"), Clock.Length(Life.Sd, "life.sd", mayBeZero: true));
        var drift = (FailureLimit - StartLevel) / mean;
        var model = new WearModel
        {
            Kind = Process ?? WearKind.Wiener,
            DriftMean = drift,
            DriftSd = Math.Abs(drift) * ModelFields.Amount(DriftSpread, "driftSpread"),
            Diffusion = Math.Abs(drift) * sd / Math.Sqrt(mean),
            Noise = ModelFields.Amount(Noise, "noise"),
        };
        var fast = FastProgression is { } given
            ? new FastProgression(Clock.Rate(given.Rate, "fastProgression.rate"), PfModel.Length(given.PfInterval, Clock, "fastProgression.pfInterval"))
            : null;
        return new WearPolicy(model, StartLevel, FailureLimit, MaintenanceLimit, fast) { Hidden = hidden };
    }
}
