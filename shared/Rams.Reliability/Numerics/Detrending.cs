namespace Rams.Reliability.Numerics;

/// <summary>Takes the least-squares polynomial of a clock out of any series on that clock, by Gram-Schmidt.</summary>
internal sealed class Detrending
{
    private const double Negligible = 1e-12;

    private readonly List<double[]> basis = [];

    public Detrending(double[] clock, int degree)
    {
        var (start, span) = (clock[0], clock[^1] - clock[0]);
        for (var power = 0; power <= (span > 0 ? degree : 0); power++)
        {
            var term = Apply(Array.ConvertAll(clock, each => power == 0 ? 1 : Math.Pow((each - start) / span, power)));
            if (Math.Sqrt(Dot(term, term)) is > Negligible and var length)
            {
                basis.Add(Array.ConvertAll(term, each => each / length));
            }
        }
    }

    public static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <returns>The same array, now holding the residuals.</returns>
    public double[] Apply(double[] series)
    {
        foreach (var term in basis)
        {
            var share = Dot(term, series);
            for (var i = 0; i < series.Length; i++)
            {
                series[i] -= share * term[i];
            }
        }

        return series;
    }
}
