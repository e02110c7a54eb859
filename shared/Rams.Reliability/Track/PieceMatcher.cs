using System.Numerics;

namespace Rams.Reliability.Track;

/// <summary>How one piece of a run lies against an earlier run.</summary>
/// <param name="ShiftM">What to add to the piece's stated positions.</param>
/// <param name="IsClear">True where the correlation is high, and no other shift comes near it.</param>
/// <param name="SizeRatios">By channel, the roughness of the piece over that of the earlier run.</param>
internal sealed record PieceMatch(double ShiftM, double Correlation, bool IsClear, IReadOnlyDictionary<string, double> SizeRatios);

/// <summary>Finds the shift at which a piece of a run correlates best with an earlier run, over all channels that both have.</summary>
internal static class PieceMatcher
{
    public const int PieceCells = 800;

    // Longer waves, such as the cant of a curve, place a piece only roughly, and would drown the short ones.
    private const int TrendCells = 100;

    // Unrelated pieces of track, which holds waves of 3 to 25 m, seldom correlate better than this at any shift.
    private const double HighCorrelation = 0.5;

    // Rougher signals correlate less by chance, so a lower peak counts if it stands this far out.
    private const double StandsOutBy = 6;

    /// <param name="expectedM">The shift around which to look.</param>
    /// <param name="reachM">How far to either side.</param>
    /// <returns>Null where the two have too little in common to be compared.</returns>
    public static PieceMatch? Match(TrackProfile run, TrackProfile earlier, IEnumerable<string> channels, long firstCell, double expectedM, double reachM)
    {
        var reach = (int)(reachM / TrackProfile.MetresPerCell);
        var lowestLag = (long)Math.Round(expectedM / TrackProfile.MetresPerCell) - reach;
        var (piece, window, combined) = (new float[PieceCells], new float[PieceCells + (2 * reach)], new double[(2 * reach) + 1]);
        var (ratios, weights) = (new Dictionary<string, double>(), 0.0);
        foreach (var channel in channels)
        {
            var ownCells = ReadWaves(run, channel, firstCell, piece);
            var earlierCells = ownCells < PieceCells / 2 ? 0 : ReadWaves(earlier, channel, firstCell + lowestLag, window);
            var (ownEnergy, earlierEnergy) = (Dot(piece, piece), Dot(window, window));
            if (earlierCells < window.Length / 2 || ownEnergy == 0 || earlierEnergy == 0)
            {
                continue;
            }

            // A channel that has changed, or is mostly noise, has little to say.
            var correlations = Correlations(piece, ownEnergy, window);
            var weight = Math.Pow(Math.Max(0, correlations.Max()), 2) + 1e-9;
            for (var lag = 0; lag < combined.Length; lag++)
            {
                combined[lag] += weight * correlations[lag];
            }

            weights += weight;
            ratios[channel] = Math.Sqrt(ownEnergy / ownCells / (earlierEnergy / earlierCells));
        }

        return ratios.Count == 0 ? null : Best(Array.ConvertAll(combined, sum => sum / weights), lowestLag, ratios);
    }

    private static PieceMatch Best(double[] correlations, long lowestLag, Dictionary<string, double> ratios)
    {
        var best = correlations.Max();
        var at = Array.IndexOf(correlations, best);
        if (at <= 0 || at == correlations.Length - 1)
        {
            return new PieceMatch(0, double.IsFinite(best) ? best : 0, IsClear: false, ratios);
        }

        // Peaks within two metres are ripples on the same one.
        var others = Enumerable.Range(1, correlations.Length - 2).Where(lag => Math.Abs(lag - at) > 2 / TrackProfile.MetresPerCell).ToList();
        var rival = others.Where(lag => correlations[lag] >= correlations[lag - 1] && correlations[lag] >= correlations[lag + 1]).Select(lag => correlations[lag]).DefaultIfEmpty().Max();
        var chance = Math.Sqrt(others.Average(lag => correlations[lag] * correlations[lag]));
        var isHigh = best >= HighCorrelation || (best >= HighCorrelation / 2 && best >= StandsOutBy * chance);
        var isAlone = best - rival >= Math.Max(0.02, (1 - rival) / 5);

        // The top of a parabola through the peak and its neighbours.
        var curvature = correlations[at - 1] - (2 * best) + correlations[at + 1];
        var fraction = curvature < 0 ? (correlations[at - 1] - correlations[at + 1]) / (2 * curvature) : 0;
        return new PieceMatch((lowestLag + at + fraction) * TrackProfile.MetresPerCell, Math.Min(1, best), isHigh && isAlone, ratios);
    }

    private static double[] Correlations(float[] piece, double pieceEnergy, float[] window)
    {
        var correlations = new double[window.Length - piece.Length + 1];
        var energy = window.Take(piece.Length).Sum(value => (double)value * value);
        var least = 1e-6 * Dot(window, window);
        for (var lag = 0; lag < correlations.Length; lag++)
        {
            correlations[lag] = energy > least ? Dot(piece, window.AsSpan(lag, piece.Length)) / Math.Sqrt(pieceEnergy * energy) : 0;
            energy += lag + piece.Length < window.Length ? ((double)window[lag + piece.Length] * window[lag + piece.Length]) - ((double)window[lag] * window[lag]) : 0;
        }

        return correlations;
    }

    /// <summary>Reads cells less their moving mean, with 0 for a gap.</summary>
    /// <returns>How many have a value.</returns>
    private static int ReadWaves(TrackProfile profile, string channel, long firstCell, Span<float> waves)
    {
        var raw = new float[waves.Length + TrendCells];
        profile.Read(channel, firstCell - (TrendCells / 2), raw);
        var (sum, count, valued) = (0.0, 0, 0);
        for (var end = 0; end < raw.Length; end++)
        {
            Count(raw[end], 1);
            if (end < TrendCells)
            {
                continue;
            }

            // What rounding leaves of a constant is no wave.
            var value = raw[end - (TrendCells / 2)];
            var wave = value - (sum / count);
            waves[end - TrendCells] = Math.Abs(wave) > 1e-6 * Math.Abs(value) + 1e-12 ? (float)wave : 0;
            valued += float.IsNaN(value) ? 0 : 1;
            Count(raw[end - TrendCells], -1);
        }

        return valued;

        void Count(float value, int sign) => (sum, count) = float.IsNaN(value) ? (sum, count) : (sum + (sign * (double)value), count + sign);
    }

    private static double Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        var sums = Vector<float>.Zero;
        var whole = first.Length - (first.Length % Vector<float>.Count);
        for (var i = 0; i < whole; i += Vector<float>.Count)
        {
            sums += new Vector<float>(first[i..]) * new Vector<float>(second[i..]);
        }

        double sum = Vector.Sum(sums);
        for (var i = whole; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
