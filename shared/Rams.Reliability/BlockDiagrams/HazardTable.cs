namespace Rams.Reliability.BlockDiagrams;

/// <summary>A costly cumulative hazard, interpolated by cubics on logarithmic axes. Below 1e-20 and above 60 it continues as a Weibull life.</summary>
internal sealed class HazardTable
{
    private const int FirstSteps = 16;
    private const int MaxKnots = 1500;
    private const double Tolerance = 2e-6;

    private readonly List<double> logAges = [];
    private readonly List<double> logHazards = [];

    public HazardTable(Func<double, double> hazard)
    {
        double Exact(double logAge) => Math.Log(Math.Max(1e-300, hazard(Math.Exp(logAge))));
        var (low, high) = (HazardCurve.LogAge(hazard, 1e-20, 1e-4), HazardCurve.LogAge(hazard, 60, 1e-4));
        logAges.AddRange(Enumerable.Range(0, FirstSteps + 1).Select(step => low + ((high - low) * step / FirstSteps)));
        logHazards.AddRange(logAges.Select(Exact));

        var doubtful = new Queue<(double From, double To)>(logAges.Zip(logAges.Skip(1)).ToList());
        while (logAges.Count < MaxKnots && doubtful.TryDequeue(out var stretch))
        {
            var middle = (stretch.From + stretch.To) / 2;
            var (guess, exact, place) = (Interpolate(middle), Exact(middle), ~logAges.BinarySearch(middle));
            logAges.Insert(place, middle);
            logHazards.Insert(place, exact);

            // The farthest tails count for less, and their integrals are less sure.
            var allowed = Tolerance * (exact is < -30 or > 3.4 ? 1000 : 1);
            if ((Math.Abs(guess - exact) > allowed || stretch.To - stretch.From > (high - low) / 100) && middle - stretch.From > 1e-7)
            {
                doubtful.Enqueue((stretch.From, middle));
                doubtful.Enqueue((middle, stretch.To));
            }
        }
    }

    public double At(double age) => age == 0 ? 0 : Math.Exp(Interpolate(Math.Log(age)));

    private double Interpolate(double logAge)
    {
        var found = logAges.BinarySearch(logAge);
        if (found >= 0)
        {
            return logHazards[found];
        }

        var next = ~found;
        if (next == 0 || next == logAges.Count)
        {
            var (end, inner) = next == 0 ? (0, 1) : (next - 1, next - 2);
            return logHazards[end] + ((logAge - logAges[end]) * (logHazards[inner] - logHazards[end]) / (logAges[inner] - logAges[end]));
        }

        var (start, sum) = (Math.Clamp(next - 2, 0, logAges.Count - 4), 0.0);
        for (var i = start; i < start + 4; i++)
        {
            var term = logHazards[i];
            for (var j = start; j < start + 4; j++)
            {
                term *= i == j ? 1 : (logAge - logAges[j]) / (logAges[i] - logAges[j]);
            }

            sum += term;
        }

        return Math.Clamp(sum, Math.Min(logHazards[next - 1], logHazards[next]), Math.Max(logHazards[next - 1], logHazards[next]));
    }
}
