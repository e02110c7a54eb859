namespace Rams.Reliability.Signals;

/// <summary>A rise and fall that a whole fleet shares and that repeats, as with the day or the year: a Fourier series with no mean.</summary>
/// <param name="Terms">The factors of sine and cosine, for the period and then for each of its fractions.</param>
internal sealed record Swing(double Period, IReadOnlyList<double> Terms)
{
    private const int PhasesTried = 96;

    private Extreme? highest;
    private Extreme? lowest;

    public double At(double time)
    {
        var sum = 0.0;
        for (var i = 0; i < Terms.Count; i += 2)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * ((i / 2) + 1) * (time / Period % 1));
            sum += (Terms[i] * sin) + (Terms[i + 1] * cos);
        }

        return sum;
    }

    /// <param name="side">1 for its top, −1 for its bottom.</param>
    public Extreme Peak(int side) => side > 0 ? highest ??= Search(1) : lowest ??= Search(-1);

    /// <summary>The latest peak up to a time.</summary>
    public double LastPeak(int side, double time) => Peak(side).Time + (Period * Math.Floor((time - Peak(side).Time) / Period));

    public double Variance() => Terms.Sum(term => term * term) / 2;

    private Extreme Search(int side)
    {
        var time = Enumerable.Range(0, PhasesTried).Select(phase => Period * phase / PhasesTried).MaxBy(at => side * At(at));
        return new Extreme(time, At(time));
    }

    internal sealed record Extreme(double Time, double Value);
}
