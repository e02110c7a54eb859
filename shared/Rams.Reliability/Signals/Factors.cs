using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>How other quantities, such as the ambient temperature, move a reading: in proportion to their departures from their usual values.</summary>
/// <param name="Sd">Of all that they add to a reading.</param>
internal sealed record Factors(IReadOnlyList<double> Slopes, IReadOnlyList<double> Usual, double Sd)
{
    private const int LeastReadings = 4;
    private const int ReadingsPerFactor = 10;

    // Keeps factors that move together from cancelling each other with huge slopes.
    private const double Ridge = 1e-6;

    /// <summary>Regresses within each stretch, after its straight line is taken out, so that neither wear nor differences between assets count.</summary>
    /// <param name="stretches">Each without restorations, with the values of every factor at each reading.</param>
    /// <returns>Null where the readings are too few.</returns>
    public static Factors? Learn(IEnumerable<IReadOnlyList<(double Clock, double Value, double[] Factors)>> stretches)
    {
        var usable = stretches.Where(stretch => stretch.Count >= LeastReadings).ToList();
        var readings = usable.SelectMany(stretch => stretch).ToList();
        var count = readings.Count > 0 ? readings[0].Factors.Length : 0;
        if (count == 0 || readings.Count - (2 * usable.Count) < ReadingsPerFactor * count)
        {
            return null;
        }

        var (products, moments) = (Matrix<double>.Build.Dense(count, count), Vector<double>.Build.Dense(count));
        foreach (var stretch in usable)
        {
            var detrending = new Detrending([.. stretch.Select(reading => reading.Clock)], degree: 1);
            var values = detrending.Apply([.. stretch.Select(reading => reading.Value)]);
            double[][] factors = [.. Enumerable.Range(0, count).Select(factor => detrending.Apply([.. stretch.Select(reading => reading.Factors[factor])]))];
            products += Matrix<double>.Build.Dense(count, count, (row, column) => Detrending.Dot(factors[row], factors[column]));
            moments += Vector<double>.Build.Dense(count, row => Detrending.Dot(factors[row], values));
        }

        // A factor that does not vary keeps only rounding errors, and gets no slope.
        for (var factor = 0; factor < count; factor++)
        {
            products[factor, factor] += (Ridge * products[factor, factor]) + (1e-12 * readings.Sum(reading => Math.Pow(reading.Factors[factor], 2))) + 1e-200;
        }

        var usual = Enumerable.Range(0, count).Select(factor => readings.Average(reading => reading.Factors[factor]));
        var learned = new Factors([.. products.Solve(moments)], [.. usual], Sd: 0);
        return learned with { Sd = Math.Sqrt(readings.Average(reading => Math.Pow(learned.EffectOf(reading.Factors), 2))) };
    }

    /// <param name="values">NaN for one that is not known, which then counts as usual.</param>
    public double EffectOf(IReadOnlyList<double> values) =>
        Enumerable.Range(0, Slopes.Count).Where(i => !double.IsNaN(values[i])).Sum(i => Slopes[i] * (values[i] - Usual[i]));
}
