using System.Globalization;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Starts from steady Wiener wear, and takes each richer feature only where it lowers the deviance by enough.</summary>
internal sealed class WearLearner(DegradationPath[] fleet, KnownParameters configured, double? upper, double? lower)
{
    // Features are chosen on a sample, which bounds the time. The parameters then come from the whole fleet.
    private const int SamplePaths = 100;
    private const int SampleReadings = 24;
    private const int ScreeningPaths = 1000;
    private const int ScreeningRounds = 3;
    private const int LongStrideReadings = 6;
    private const int StepsForShape = 8;
    private const int ReadingsForNoiseRatio = 10;
    private const double LogNoiseRatioRange = 6;

    // A feature must save this much deviance, and so much a step besides, or a large fleet would justify trifles.
    private const double Penalty = 12;
    private const double PenaltyPerStep = 0.02;
    private const double PenaltyPerBand = 8;

    // Where slight steps back belong to the scatter, a reading must lie this many times farther out to be doubted.
    private const double GateForRecoveries = 3;

    private readonly List<string> notes = [];
    private KnownParameters known = WithBandsAsBase(configured);

    /// <summary>True to take steps against the wear as part of the scatter.</summary>
    private bool Recovers { get; init; }

    public WearFit? Learn()
    {
        var draft = Configured();
        if (known.IsComplete)
        {
            return new WearFit(Oriented(draft), DriftSdIsDefault: false, ["The model is fully configured."]);
        }

        var rough = FleetHistory.Rough(fleet, Recovers || upper is null == lower is null ? 0 : draft.Direction).Paths;
        IReadOnlyList<DegradationPath> paths = rough.Count > 0 ? rough : fleet;
        if (ScaledFit.Of(FleetHistory.Sample(paths, ScreeningPaths), draft, known) is not { } fit)
        {
            return null;
        }

        draft = WithKind(paths, WithNoiseRatio(paths, WithScale(paths, Oriented(fit.Model))));
        FleetHistory? history = null;
        for (var round = 0; round < ScreeningRounds; round++)
        {
            fit = Fit(FleetHistory.Sample(paths, ScreeningPaths), draft)?.Fit ?? fit;
            history = FleetHistory.Screened(fleet, WithDoubt(fit) with { Restorations = history?.RestorationLaw() });
            paths = history.Paths.Count > 0 ? history.Paths : paths;
        }

        if (Recovers)
        {
            Note($"Readings often step back a little. That undoes too little of the wear to be a restoration, so it counts as scatter.");
        }
        else if (history is not null && history.StepsBackAreSlight())
        {
            return new WearLearner(fleet, configured, upper, lower) { Recovers = true }.Learn();
        }

        (fit, var persists) = Fit(paths, draft) ?? (fit, false);
        if (persists)
        {
            Note($"Changes of pace persist from reading to reading, so the diffusion is taken from long strides.");
        }

        if (history is not null && history.Outliers + history.Restorations + history.Onsets > 0)
        {
            Note($"Left out of the fit: {history.Outliers} outliers, {history.Restorations} suspected restorations and {history.Onsets} spells of fast progression.");
        }

        var model = WithDoubt(fit) with { Restorations = history?.RestorationLaw() };
        if (model.NoiseMemory > 0)
        {
            Note($"Readings stray together for a while and come back, so those close together count as fewer.");
        }

        if (known.Shape is null && model.Shape != 1)
        {
            model = ShapeSearch.Tamed(model, Range(paths), model.DriftMean > 0 ? upper : lower);
        }

        return new WearFit(Checked(model, history?.Restorations ?? 0), fit.DriftSdIsDefault, notes);
    }

    // Configured bands fix the pace, so the first of them stands in for what is not said of the levels before it.
    private static KnownParameters WithBandsAsBase(KnownParameters known)
    {
        if (known.Bands is not { Count: > 0 } bands)
        {
            return known with { Bands = null };
        }

        var sign = Math.Sign(known.DriftMean ?? bands[0].Drift);
        if (bands.FirstOrDefault(band => !(sign * band.Drift > 0)) is { } stray)
        {
            throw Guard.Refuse(nameof(WearBand.Drift), stray.Drift, "other than 0 and of one sign in all bands");
        }

        WearBand[] ordered = [.. bands.OrderBy(band => sign * band.From)];
        var drift = known.DriftMean ?? ordered[0].Drift;
        var diffusion = known.Diffusion ?? ordered.Select(band => band.Diffusion * drift / band.Drift).FirstOrDefault(value => value is not null);
        return known with { Bands = ordered, DriftMean = drift, Diffusion = diffusion };
    }

    private static bool Beats(ScaledFit richer, ScaledFit plain, double penalty) => plain.Deviance - richer.Deviance > penalty + (PenaltyPerStep * plain.Steps);

    private WearModel WithDoubt(ScaledFit fit)
    {
        var model = ParameterDoubt.Allowing(fit, known);
        return Recovers ? model with { Gate = GateForRecoveries * model.Gate } : model;
    }

    private WearModel Configured()
    {
        var model = new WearModel
        {
            Kind = known.Kind ?? WearKind.Wiener,
            Shape = known.Shape ?? 1,
            Offset = known.Offset ?? 0,
            Bands = known.Bands ?? [],
            DriftMean = known.DriftMean ?? 0,
            DriftSd = known.DriftSd ?? 0,
            Diffusion = known.Diffusion ?? 0,
            Noise = known.Noise ?? 0,
            InspectionNoise = known.InspectionNoise,
            Direction = upper is null == lower is null ? 0 : upper is null ? -1 : 1,
        };

        // A configured model must not depend on the readings, so there the limits alone give the scale.
        double?[] ends = known.IsComplete ? [-model.Offset, upper, lower] : [Range(fleet).Least, Range(fleet).Greatest];
        return model.Shape == 1 || ends.Max() is null ? model : ShapeSearch.Bounded(model, (ends.Min() ?? 0, ends.Max() ?? 0));
    }

    private static (double Least, double Greatest) Range(IReadOnlyList<DegradationPath> paths) =>
        paths.Count == 0 ? (0, 0) : (paths.Min(path => path.Values.ToArray().Min()), paths.Max(path => path.Values.ToArray().Max()));

    // Between two limits, either way is worse unless nearly all assets drift the same way.
    private WearModel Oriented(WearModel model) =>
        Math.Abs(model.DriftMean) <= 2 * Math.Sqrt(model.DriftVariance) ? model with { Centre = (upper + lower) / 2 } : model;

    private WearModel WithScale(IReadOnlyList<DegradationPath> paths, WearModel draft)
    {
        var isFixed = (known.DriftMean ?? known.DriftSd ?? known.Diffusion) is not null;
        var sample = FleetHistory.Thinned(paths, SamplePaths, SampleReadings);
        var range = Range(paths);
        if (range.Least == range.Greatest || known.Shape == 1 || ScaledFit.Of(sample, draft, known) is not { } best)
        {
            return draft;
        }

        if (known.Shape is not null)
        {
            return ShapeSearch.Best(sample, draft, known, range, paceChange: 0)?.Model ?? draft;
        }

        if (isFixed)
        {
            return draft;
        }

        if (best.Steps >= StepsForShape && draft.Centre is null && PaceChange.Of(sample, draft.DriftMean < 0 ? -1 : 1) is not 0 and var paceChange)
        {
            if (ShapeSearch.Best(sample, draft, known, range, paceChange) is { } curved && Beats(curved, best, Penalty))
            {
                Note($"Wear changes pace with its level: shape {curved.Model.Shape:0.##} lowers the deviance by {best.Deviance - curved.Deviance:0}.");
                (best, draft) = (curved, curved.Model);
            }

            if (!best.DriftSdIsDefault && BandSearch.Draft(sample, best.Model) is { } bands && ScaledFit.Of(sample, bands, known) is { } banded
                && Beats(banded, best, Penalty + (PenaltyPerBand * bands.Bands.Count)))
            {
                Note($"Drift and diffusion differ by level: {bands.Bands.Count + 1} bands lower the deviance by {best.Deviance - banded.Deviance:0}.");
                draft = banded.Model;
            }
        }

        if (draft.IsSteady)
        {
            Note($"The readings give no clear sign that wear speeds up or slows down, so it is taken as steady.");
        }

        return draft;
    }

    private WearModel WithNoiseRatio(IReadOnlyList<DegradationPath> paths, WearModel draft)
    {
        var inspections = paths.Sum(path => path.Inspected.Count(true));
        if (inspections == 0 || known is { Noise: not null, InspectionNoise: not null })
        {
            return draft with { InspectionNoise = known.InspectionNoise };
        }

        // Thinning would drop the rare inspections among a sensor's readings.
        var sample = FleetHistory.Sample([.. paths.Where(path => path.Inspected.Contains(true))], SamplePaths / 2).Union(FleetHistory.Sample(paths, SamplePaths / 2)).ToArray();
        KnownParameters Given(double ratio) => known with { Noise = known.Noise ?? (known.InspectionNoise > 0 ? known.InspectionNoise / ratio : null) };
        ScaledFit? At(double logRatio) =>
            ScaledFit.Of(sample, draft with { Noise = 1, InspectionNoise = known.InspectionNoise == 0 ? 0 : Math.Exp(logRatio) }, Given(Math.Exp(logRatio)));

        var canTell = Math.Min(known.InspectionNoise is null ? inspections : int.MaxValue, paths.Sum(path => path.Count) - inspections) >= ReadingsForNoiseRatio;
        var best = At(canTell ? GoldenSection.Minimum(x => At(x)?.Deviance ?? double.MaxValue, -LogNoiseRatioRange, LogNoiseRatioRange, tolerance: 0.05) : 0);
        if (best is null || (known.InspectionNoise is null && !(At(0)?.Deviance - best.Deviance > Penalty)))
        {
            return draft;
        }

        known = known.InspectionNoise > 0 ? known with { Noise = best.Model.Noise } : known;
        Note($"Inspections and sensors each have their own noise.");
        return best.Model;
    }

    private WearModel WithKind(IReadOnlyList<DegradationPath> paths, WearModel draft)
    {
        if (known.Kind is not null || draft.Centre is not null || draft.DriftMean * draft.WearSign <= 0)
        {
            return draft;
        }

        var sample = FleetHistory.Thinned(paths, SamplePaths, SamplePaths);
        if (known.Noise is not 0 && GammaEvidence.ShowsThroughNoise(sample, draft, known))
        {
            Note($"Wear comes in uneven jumps: its steps are as skewed as those of a gamma process that is read with noise.");
            return draft with { Kind = WearKind.Gamma };
        }

        var gain = GammaEvidence.Gain(sample, draft);
        if (!(gain > (Penalty / 2) + (PenaltyPerStep * sample.Sum(path => path.Count))))
        {
            return draft;
        }

        Note($"Wear never runs backwards and comes in uneven jumps: a gamma process lowers the deviance by {gain:0}.");
        known = known with { Noise = known.Noise ?? 0 };
        return draft with { Kind = WearKind.Gamma };
    }

    // Where a pace persists between readings, single steps understate how far a path wanders, and overstate what it says of its drift.
    private (ScaledFit Fit, bool Persists)? Fit(IReadOnlyList<DegradationPath> paths, WearModel draft)
    {
        if (ScaledFit.Of(paths, draft, known) is not { Model: var model } fit)
        {
            return null;
        }

        if (CorrelatedNoise.Explaining(paths, fit, known) is { } calmer)
        {
            return (calmer, false);
        }

        if (known.Diffusion is not null || fit.DriftSdIsDefault || fit.Steps < 2 * LongStrideReadings * fit.Paths)
        {
            return (fit, false);
        }

        var (strides, given) = (FleetHistory.Thinned(paths, ScreeningPaths, LongStrideReadings), known with { Noise = model.Noise });
        return ScaledFit.Of(strides, model, given) is { } coarse && coarse.Model.Diffusion > model.Diffusion
            && ScaledFit.Of(strides, model, given with { Diffusion = model.Diffusion }) is { } fine && Beats(coarse, fine, Penalty)
            ? (coarse, true)
            : (fit, false);
    }

    private WearModel Checked(WearModel model, int restorations)
    {
        WearModel? Refit(IReadOnlyList<DegradationPath> paths) => Fit(paths, model) is { } half ? WithDoubt(half.Fit) : null;
        if (HeldOutCheck.Of(fleet, model, Refit) is not { } check)
        {
            Note($"The fleet is too small to check the intervals on held-out assets.");
            return model;
        }

        // Life is that of an asset left alone, so restorations must not widen it.
        var alone = restorations > 0 ? HeldOutCheck.Of(FleetHistory.Screened(fleet, model).Paths, model, Refit) ?? check : check;
        model = model with { Restorations = model.Restorations is { } law ? check.WithRecovery(law) : null };
        var (held, widening) = alone.Coverage();
        Note($"The 90% interval held {100 * held:0}% of {alone.Count} held-out readings{(widening > 1 ? FormattableString.Invariant($", so it is widened {widening:0.00} times") : "")}.");
        return model with { Widening = model.Widening * widening };
    }

    private void Note(FormattableString text) => notes.Add(text.ToString(CultureInfo.InvariantCulture));
}
