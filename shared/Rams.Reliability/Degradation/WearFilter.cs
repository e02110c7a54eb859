using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Takes one reading into a state: a Kalman step, unless the reading is an outlier or shows that the path has changed.</summary>
internal readonly struct WearFilter
{
    /// <summary>Progression is fast when its drift is this many times the former one.</summary>
    public const double FastRatio = 2;

    // The cumulative sum gains each score less the slack. Three strong readings pass the alarm, and one cannot.
    private const double Slack = 0.75;
    private const double Alarm = 7;
    private const double Established = 2.5;
    private const int ReadingsForOnset = 3;

    // Progression must be fast by this many standard deviations.
    private const double FastMargin = 2.5;

    // A rise of which one step makes more than this share is a jump, not a pace.
    private const double StepShare = 0.6;

    // The drift of a surge is left this much freer than anything the fleet or one step shows.
    private const double Freedom = 100;

    // However close two readings are, the second keeps this share of its weight.
    private const double LeastWeight = 1e-3;

    private readonly WearModel model;
    private readonly double position;
    private readonly double noiseVariance;
    private readonly double diffusion;

    public WearFilter(WearModel model, double value, bool inspected)
    {
        this.model = model;
        (position, var slope, diffusion) = model.Scale.At(value);
        var noise = model.NoiseOf(inspected) * slope;
        noiseVariance = noise * noise;
    }

    public WearState Start() => new() { Estimate = Fresh(position, noiseVariance) };

    public WearState Update(in WearState state, double elapsed)
    {
        var prior = state.Estimate.After(elapsed, diffusion);
        var score = Score(state, prior, elapsed);
        if (state.Doubted is { } doubted && Confirm(state, doubted, elapsed, score) is { } changed)
        {
            return changed;
        }

        // A surge that rests on an outlier falls with it.
        var surge = state is { Doubted: not null, Surge.Readings: 1 } ? null : state.Surge;
        if (Math.Abs(score) <= model.Gate)
        {
            // A reading whose error goes with the last one's says less, both of the level and of a surge.
            var weight = WeightAfter(elapsed);
            var estimate = prior.Given(position, noiseVariance / weight);
            return Judge(new WearState { Estimate = estimate, IsFast = state.IsFast, Surge = Follow(surge, prior, elapsed, score * Math.Sqrt(weight)) });
        }

        return new WearState
        {
            Estimate = prior,
            Finding = WearFinding.Outlier,
            IsFast = state.IsFast,
            Doubted = new DoubtedReading(position, noiseVariance, state.Estimate.Level),
            Surge = Follow(Explains(surge, elapsed) ? surge : null, prior, elapsed, score),
        };
    }

    /// <summary>A plain Kalman step for a model that leaves outliers and restorations to another. A reading far beyond its own gate moves the level there.</summary>
    public WienerState Accept(in WienerState state, double elapsed)
    {
        var prior = state.After(elapsed, diffusion);
        return Math.Abs(prior.Score(position, noiseVariance)) > 2 * model.Gate
            ? prior with { Level = position, Lag = 0, VarianceGivenDrift = noiseVariance }
            : prior.Given(position, noiseVariance / WeightAfter(elapsed));
    }

    private double WeightAfter(double elapsed) => model.NoiseMemory > 0 ? Math.Max(LeastWeight, elapsed / (elapsed + model.NoiseMemory)) : 1;

    // Two readings beyond the gate on one side, or a second that sides with the first, are a step in the level.
    private WearState? Confirm(in WearState state, in DoubtedReading doubted, double elapsed, double score)
    {
        var old = state.Estimate;
        var side = Math.Sign(doubted.Position - old.Level);
        var stepped = (old with { Level = doubted.Position, Lag = 0, VarianceGivenDrift = doubted.NoiseVariance }).After(elapsed, diffusion);
        var isNearer = Math.Abs(position - stepped.Level) < Math.Abs(position - old.Level - (old.Drift * elapsed));
        if (side * score <= (isNearer ? model.Gate / 2 : model.Gate))
        {
            return null;
        }

        var worse = WorseAt(doubted.LevelBefore);
        if (side == worse || (model.Centre is not null && !IsStepBack(doubted, worse)))
        {
            var estimate = Math.Abs(stepped.Score(position, noiseVariance)) > model.Gate
                ? old with { Level = position, Lag = 0, VarianceGivenDrift = noiseVariance }
                : stepped.Given(position, noiseVariance);
            return Judge(new WearState { Estimate = estimate, IsFast = state.IsFast, Surge = Follow(state.Surge, old, elapsed, score) });
        }

        var restarted = Fresh(doubted.Position, doubted.NoiseVariance).After(elapsed, diffusion);
        return new WearState
        {
            Estimate = Math.Abs(restarted.Score(position, noiseVariance)) > model.Gate ? Fresh(position, noiseVariance) : restarted.Given(position, noiseVariance),
            Finding = IsStepBack(doubted, worse) ? WearFinding.SuspectedRestoration : WearFinding.None,
        };
    }

    // Wear that merely stalls also falls short of the estimate, but is no restoration. Nor is a swing to the other bad side.
    private bool IsStepBack(in DoubtedReading doubted, int worse)
    {
        var back = worse * (doubted.LevelBefore - doubted.Position);
        return back > model.Gate / 2 * Math.Sqrt(doubted.NoiseVariance)
            && (model.Centre is not { } centre || back < 2 * Math.Abs(doubted.LevelBefore - model.Scale.Position(centre)));
    }

    private bool Explains(in WearSurge? surge, double elapsed) =>
        surge is { Readings: > 1 } run && Math.Abs(run.Evidence) >= Established
        && Math.Abs(run.Estimate.After(elapsed, diffusion).Score(position, noiseVariance)) <= model.Gate;

    private WearSurge? Follow(in WearSurge? surge, in WienerState prior, double elapsed, double score)
    {
        var side = surge is { } going ? Math.Sign(going.Evidence) : model.Centre is null ? model.WearSign : Math.Sign(score);
        var evidence = Math.Min(2 * Alarm, Math.Abs(surge?.Evidence ?? 0) + Math.Min(side * score, WearModel.DefaultGate) - Slack);
        if (evidence <= 0)
        {
            return null;
        }

        if (surge is { } run)
        {
            return run with
            {
                Evidence = side * evidence,
                Estimate = run.Estimate.After(elapsed, diffusion).Given(position, noiseVariance),
                Readings = run.Readings + 1,
                Last = position,
                LargestStep = Math.Max(run.LargestStep, side * (position - run.Last)),
            };
        }

        var free = Freedom * (Math.Abs(prior.Drift) + prior.DriftSd + (elapsed > 0 ? Math.Abs(position - prior.Level) / elapsed : 0));
        return new WearSurge(side * evidence, new WienerState(position, prior.Drift, Math.Min(free * free, 1e200), 0, noiseVariance), prior.Drift, 1, position, position, 0);
    }

    private WearState Judge(in WearState state)
    {
        if (state.Surge is not { Readings: >= ReadingsForOnset } surge || Math.Abs(surge.Evidence) < Alarm)
        {
            return state;
        }

        var side = Math.Sign(surge.Evidence);
        var surely = (side * surge.Estimate.Drift) - (FastMargin * surge.Estimate.DriftSd);
        var isOneStep = surge.LargestStep > StepShare * side * (surge.Last - surge.First);
        if (isOneStep || surely <= FastRatio * Math.Max(0, Math.Max(side * surge.DriftBefore, side * model.DriftMean)))
        {
            return state;
        }

        return new WearState { Estimate = surge.Estimate, IsFast = true, Finding = state.IsFast ? WearFinding.None : WearFinding.FastProgression };
    }

    // Large jumps are ordinary in a gamma process, so they are scored by its own tail.
    private double Score(in WearState state, in WienerState prior, double elapsed)
    {
        var score = prior.Score(position, noiseVariance);
        if (model.Kind != WearKind.Gamma)
        {
            return score;
        }

        var growth = GammaGrowth.Of(model, state.Estimate, diffusion, state.IsFast);
        var moved = growth.Direction * (position - state.Estimate.Level);
        if (growth.Direction * score <= Slack)
        {
            return score;
        }

        var tail = Math.Clamp(growth.Exceeds(moved, elapsed, noiseVariance), double.Epsilon, 0.5);
        return growth.Direction * Math.Min(Math.Abs(score), -StandardNormal.Quantile(tail));
    }

    private int WorseAt(double level) => model.Centre is { } centre ? (level < model.Scale.Position(centre) ? -1 : 1) : model.WearSign;

    private WienerState Fresh(double level, double variance) => new(level, model.DriftMean, model.DriftVariance, Lag: 0, variance);
}
