using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;
using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>One simulated future of one indicator. Within a cycle it wears evenly on its model's scale, at a pace that takes in that cycle's diffusion.</summary>
internal sealed class WearRun
{
    private readonly WearMember member;
    private readonly Random random;
    private readonly double target;
    private readonly SharedDoubt doubt;
    private double position;
    private double age;
    private double drift;
    private double pace;
    private int restorations;
    private double? restoredTo;

    /// <param name="share">From 0 to 1: the rank of its drift, so that runs can be spread evenly.</param>
    /// <param name="limit">The level at which a cycle is likely to end.</param>
    public WearRun(SignalModel model, AssetWear asset, double limit, double share, Random random, SharedDoubt? doubt = null)
    {
        var start = Pick(asset.Estimate.Cases, random.NextDouble());
        member = model.Members[start.Member];
        this.random = random;
        this.doubt = doubt ?? SharedDoubt.None;
        target = Wear.Scale.Position(limit);

        var (estimate, score) = (start.Estimate, Wear.Widening * StandardNormal.Quantile(share));
        drift = estimate.Drift + (score * estimate.DriftSd);
        position = estimate.Level + (estimate.Lag * score * estimate.DriftSd) + (Normal() * Math.Sqrt(estimate.VarianceGivenDrift));
        age = start.Age;
        restorations = asset.Restorations;
        restoredTo = asset.RestoredTo;
        DrawPace();
        Advance(asset.Estimate.Lag);
    }

    public double Level => LevelAfter(0);

    private WearModel Wear => member.Model;

    public double LevelAfter(double elapsed) => Wear.Scale.Value(position + (pace * member.Between(age, elapsed)));

    /// <summary>The clock until wear passes a level: 0 where it has, and infinite where it never does.</summary>
    /// <param name="direction">The sign of wear.</param>
    public double Until(double level, int direction)
    {
        var distance = direction * (Wear.Scale.Position(level) - position);
        return distance <= 0 ? 0 : direction * pace > 0 ? member.Elapsed(age, distance / Math.Abs(pace)) : double.PositiveInfinity;
    }

    public void Advance(double elapsed)
    {
        position += pace * member.Between(age, elapsed);
        age += elapsed;
    }

    /// <param name="effect">One whose level is known.</param>
    public void Restore(WorkEffect effect)
    {
        var (level, sd) = effect.LevelAfter(restorations, restoredTo).GetValueOrDefault();
        var carried = effect.Carry(Wear, new DriftBelief(drift, Variance: 0), restorations);
        restoredTo = level + (sd * Normal()) + doubt.LevelError(effect);
        restorations++;
        position = Wear.Scale.Position(restoredTo.Value);
        age = 0;
        drift = doubt.HarmError(effect) * (carried.Mean + (Math.Sqrt(carried.Variance) * Normal()));
        DrawPace();
    }

    /// <summary>Starts again as any new asset of the fleet.</summary>
    public void Renew(double level)
    {
        (position, age, restorations, restoredTo) = (Wear.Scale.Position(level), 0, 0, null);
        drift = Wear.DriftMean + (Math.Sqrt(Wear.DriftVariance) * Normal());
        DrawPace();
    }

    public void Consume(WorkEffect effect) => position = Wear.Scale.Position(Level + effect.Step + (effect.StepSd * Normal()));

    public double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static WearCase Pick(IReadOnlyList<WearCase> cases, double share)
    {
        var index = 0;
        while (index < cases.Count - 1 && (share -= cases[index].Weight) > 0)
        {
            index++;
        }

        return cases[index];
    }

    // The time to cover a distance has the relative variance σ² / (distance × drift) (Vatn 2007, eq. 44).
    private void DrawPace()
    {
        var relative = Math.Pow(Wear.Widening * Wear.Diffusion, 2) / Math.Abs((target - position) * drift);
        var variance = double.IsFinite(relative) ? Math.Log(1 + relative) : 0;
        pace = doubt.Pace * drift * Math.Exp((variance / 2) + (Math.Sqrt(variance) * Normal()));
    }
}
