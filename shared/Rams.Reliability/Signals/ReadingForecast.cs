using MathNet.Numerics.Statistics;
using Rams.Reliability.Cycles;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>What one asset will read. Unlike its level if left alone, that allows for noise and for restorations that nobody records.</summary>
internal sealed class ReadingForecast
{
    private const int Runs = 200;
    private const int MaxCycles = 50;

    private readonly SignalModel model;
    private readonly SignalState state;
    private readonly double lastValue;
    private readonly SignalOutlook? outlook;
    private (double Elapsed, double[] Readings)? simulated;

    /// <param name="state">With a reading of its present cycle.</param>
    /// <param name="lastValue">That reading.</param>
    public ReadingForecast(SignalModel model, in SignalState state, double lastValue)
    {
        this.model = model;
        this.state = state;
        this.lastValue = lastValue - model.SwingAt(state.Time);
        outlook = state.Wear is null ? null : new SignalOutlook(model, SignalEstimate.Of(model, state), null, null);
    }

    /// <summary>The weighted mean of the forecasters' quantiles (Vincent 1912).</summary>
    public double Quantile(double elapsed, double p)
    {
        double Blended(double share) =>
            model.Blend?.Quantile(source => Of(source, elapsed, share), elapsed, Of(ReadingSource.Model, elapsed, 0.5)) ?? Of(ReadingSource.Model, elapsed, share);

        var unforeseen = Math.Pow(model.Factors?.Sd ?? 0, 2) + (model.SwingsAreOffClock ? model.Swings.Sum(swing => swing.Variance()) : 0);
        if (unforeseen == 0)
        {
            return Blended(p);
        }

        var (median, score) = (Blended(0.5), StandardNormal.Quantile(p));
        return median + (Math.Sign(score) * double.Hypot(Blended(p) - median, score * Math.Sqrt(unforeseen)));
    }

    /// <summary>One forecaster's quantile. A simple one needs its misses from <paramref name="blend"/>, by default the model's own.</summary>
    public double Of(ReadingSource source, double elapsed, double p, ReadingBlend? blend = null)
    {
        blend ??= model.Blend;
        var swing = model.SwingsAreOffClock ? 0 : model.SwingAt(state.Time + elapsed);
        if (source == ReadingSource.CorrectedModel && blend is not null)
        {
            return blend.Simple(source).Quantile(Of(ReadingSource.Model, elapsed, 0.5), elapsed, p);
        }

        if (source != ReadingSource.Model && blend is not null)
        {
            return swing + (source == ReadingSource.Cycles ? Simulated(blend, elapsed, p) : blend.Simple(source).Quantile(lastValue, elapsed, p));
        }

        if (model.Fluctuation is { } fluctuation && state.Fluctuation is { } now)
        {
            var (mean, sd) = fluctuation.Ahead(now, elapsed);
            return swing + mean + (sd * StandardNormal.Quantile(p));
        }

        // Where parts are exchanged unrecorded, an outlier that fits no restoration may still show an exchange.
        if (state.Wear is { Doubted: not null } wear && model.AsWear().Restorations is not null && model.IfRestored(state) is null)
        {
            return swing + model.AsWear().Outlook(wear, null, null).ReadingQuantile(elapsed, p);
        }

        return outlook?.ReadingQuantile(elapsed, p) ?? lastValue;
    }

    private double Simulated(ReadingBlend blend, double elapsed, double p)
    {
        if (simulated?.Elapsed != elapsed)
        {
            var (asset, random) = (AssetWear.Of(model, state), new Random(1));
            simulated = (elapsed, [.. Enumerable.Range(0, Runs).Select(run => Simulate(blend.RestoredAt, asset, elapsed, (run + 0.5) / Runs, random)).Order()]);
        }

        return SortedArrayStatistics.Quantile(simulated.Value.Readings, p);
    }

    // Each cycle ends at one of the levels at which the fleet was restored, and that this one has not passed yet.
    private double Simulate(IReadOnlyList<double> restoredAt, AssetWear asset, double elapsed, double share, Random random)
    {
        var (wear, effect) = (model.AsWear(), model.Effects.First(each => each.Activity == WorkEffect.Unrecorded));
        var run = new WearRun(model, asset, restoredAt[restoredAt.Count / 2], share, random);
        for (var cycle = 0; cycle < MaxCycles; cycle++)
        {
            var level = run.Level;
            var passed = Math.Min(restoredAt.Count - 1, restoredAt.Count(end => wear.WearSign * (end - level) < 0));
            var until = run.Until(restoredAt[random.Next(passed, restoredAt.Count)], wear.WearSign);
            if (until >= elapsed)
            {
                break;
            }

            elapsed -= until;
            run.Restore(effect);
        }

        return run.LevelAfter(elapsed) + (wear.Noise * run.Normal());
    }
}
