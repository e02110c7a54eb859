using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>Finds a fleet's swings by least squares, after a parabola has been taken out of each path, so that wear does not pass for one.</summary>
internal static class SwingSearch
{
    public const double Year = 365.25;

    private const int MaxPaths = 60;
    private const int MaxReadings = 600;
    private const int LeastReadings = 8;
    private const int LeastTotal = 24;
    private const int Harmonics = 2;

    // A wave that the parabolas would take most of cannot be told from wear. It takes about 1.25 periods to keep this much.
    private const double LeastVisible = 0.4;

    // Of the scatter about the parabolas. Weather that all assets share explains less by chance; a small sample needs 16 over its readings more.
    private const double LeastExplained = 0.2;
    private const double ChanceReadings = 16;

    // A period that was searched for has had more chances.
    private const double LeastExplainedInSearch = 0.5;
    private const double LeastRepeats = 2;
    private const int MaxFrequencies = 1500;

    private static readonly double[] CalendarPeriods = [Year, 7, 1];

    /// <param name="paths">Without restorations. With dates, the day, the week and the year are tried; without, any one period of the clock.</param>
    /// <returns>The longest first.</returns>
    public static List<Swing> Of(IReadOnlyList<DegradationPath> paths)
    {
        Sample[] samples = [.. FleetHistory.Sample([.. paths.Where(path => path.Count >= LeastReadings)], MaxPaths).Select(path => new Sample(path))];
        var total = samples.Sum(sample => sample.Times.Length);
        if (total < LeastTotal)
        {
            return [];
        }

        var least = ChanceReadings / total;
        if (paths[0].Days is null)
        {
            return BestPeriod(samples) is { } period && Fit(samples, period) is { } found && found.Explained > LeastExplainedInSearch + least ? [found.Swing] : [];
        }

        // The strongest first, since it hides the others.
        var swings = new List<Swing>();
        while (CalendarPeriods.Except(swings.Select(swing => swing.Period)).Select(period => Fit(samples, period)).MaxBy(fit => fit?.Explained) is { } best
            && best.Explained > (LeastExplained / (1 + swings.Count)) + least)
        {
            swings.Add(best.Swing);
            Array.ForEach(samples, sample => sample.Subtract(best.Swing));
        }

        return [.. swings.OrderByDescending(swing => swing.Period)];
    }

    private static Found? Fit(Sample[] samples, double period) =>
        Enumerable.Range(1, Harmonics).Reverse().Select(harmonics => Fit(samples, period, harmonics)).FirstOrDefault(fit => fit is not null);

    private static Found? Fit(Sample[] samples, double period, int harmonics)
    {
        var (products, moments) = (Matrix<double>.Build.Dense(2 * harmonics, 2 * harmonics), Vector<double>.Build.Dense(2 * harmonics));
        foreach (var sample in samples)
        {
            double[][] waves = [.. Enumerable.Range(0, 2 * harmonics).Select(term => sample.Detrended(time => Wave(term, time / period)))];
            products += Matrix<double>.Build.Dense(waves.Length, waves.Length, (row, column) => Detrending.Dot(waves[row], waves[column]));
            moments += Vector<double>.Build.Dense(waves.Length, row => Detrending.Dot(waves[row], sample.Residuals));
        }

        var (count, squares) = (samples.Sum(sample => sample.Times.Length), samples.Sum(sample => Detrending.Dot(sample.Residuals, sample.Residuals)));
        if (!(squares > 0) || !(products.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() > LeastVisible * count / 2))
        {
            return null;
        }

        var terms = products.Solve(moments);
        return new Found(new Swing(period, [.. terms]), terms.DotProduct(moments) / squares);
    }

    // The peak of the periodogram, between twice the usual gap and half the usual span.
    private static double? BestPeriod(Sample[] samples)
    {
        var spans = samples.Select(sample => sample.Times[^1] - sample.Times[0]).Order().ToList();
        var gaps = samples.Select(sample => (sample.Times[^1] - sample.Times[0]) / (sample.Times.Length - 1)).Order().ToList();
        var range = samples.Max(sample => sample.Times[^1]) - samples.Min(sample => sample.Times[0]);
        var (slowest, fastest, step) = (LeastRepeats / spans[spans.Count / 2], 1 / (2.5 * gaps[gaps.Count / 2]), 1 / (4 * range));
        if (!double.IsFinite(slowest + fastest + step) || fastest <= slowest)
        {
            return null;
        }

        var few = samples[..Math.Min(samples.Length, 1 + (4 * MaxReadings / samples[0].Times.Length))];
        var frequencies = Enumerable.Range(0, (int)Math.Min(MaxFrequencies, 1 + ((fastest - slowest) / step))).Select(index => slowest + (index * step));
        var rough = frequencies.MaxBy(frequency => Power(few, frequency));
        return Fit(samples, 1 / rough, harmonics: 1)?.Explained > LeastExplained
            ? 1 / GoldenSection.Minimum(frequency => -Fit(samples, 1 / frequency, harmonics: 1)?.Explained ?? 0, rough - step, rough + step, step / 200)
            : null;
    }

    private static double Power(Sample[] samples, double frequency)
    {
        var (sines, cosines) = (0.0, 0.0);
        foreach (var sample in samples)
        {
            for (var i = 0; i < sample.Times.Length; i++)
            {
                var (sin, cos) = Math.SinCos(Math.Tau * (frequency * sample.Times[i] % 1));
                sines += sin * sample.Residuals[i];
                cosines += cos * sample.Residuals[i];
            }
        }

        return (sines * sines) + (cosines * cosines);
    }

    private static double Wave(int term, double turns)
    {
        var angle = Math.Tau * ((term / 2) + 1) * (turns % 1);
        return term % 2 == 0 ? Math.Sin(angle) : Math.Cos(angle);
    }

    private sealed record Found(Swing Swing, double Explained);

    private sealed class Sample
    {
        private readonly Detrending detrending;

        // Picked by the golden ratio, since an even stride could always meet the same hour.
        public Sample(DegradationPath path)
        {
            var picked = path.Count <= MaxReadings
                ? Enumerable.Range(0, path.Count).ToArray()
                : [.. Enumerable.Range(0, MaxReadings).Select(i => (int)((i + (i * MathNet.Numerics.Constants.GoldenRatio % 1)) * path.Count / MaxReadings)).Distinct()];
            Times = Array.ConvertAll(picked, path.TimeAt);
            detrending = new Detrending(Array.ConvertAll(picked, i => path.Clock[i]), degree: 2);
            Residuals = detrending.Apply(Array.ConvertAll(picked, i => path.Values[i]));
        }

        public double[] Times { get; }

        public double[] Residuals { get; private set; }

        public double[] Detrended(Func<double, double> ofTime) => detrending.Apply([.. Times.Select(ofTime)]);

        public void Subtract(Swing swing) => Residuals = [.. Residuals.Zip(Detrended(swing.At), (residual, swung) => residual - swung)];
    }
}
