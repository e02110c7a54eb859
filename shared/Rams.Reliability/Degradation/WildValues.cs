namespace Rams.Reliability.Degradation;

/// <summary>Finds values that lie nowhere near a fleet's others, as a placeholder such as -9999 does. It needs no model, and few readings.</summary>
internal static class WildValues
{
    private const int ValuesSampled = 20_000;
    private const int LeastValues = 4;

    // A value is wild when the gap to it is this many times the range of all that lie nearer to the middle.
    private const double WildGap = 20;

    // Readings that are all alike still leave room for this share of their size.
    private const double LeastRange = 0.01;

    /// <returns>The paths without such values, and the values. A path of nothing else is dropped.</returns>
    public static (DegradationPath[] Paths, List<double> Wild) Remove(IReadOnlyList<DegradationPath> fleet)
    {
        var (least, greatest) = Bounds(fleet);
        var (paths, wild) = (new List<DegradationPath>(), new List<double>());
        foreach (var path in fleet)
        {
            if (!path.Values.ContainsAnyExceptInRange(least, greatest))
            {
                paths.Add(path);
                continue;
            }

            var isTame = Enumerable.Range(0, path.Count).ToLookup(i => path.Values[i] >= least && path.Values[i] <= greatest);
            wild.AddRange(isTame[false].Select(i => path.Values[i]));
            if (isTame[true].Any())
            {
                paths.Add(path.Pick([.. isTame[true]]));
            }
        }

        return ([.. paths], wild);
    }

    public static string NoteOn(List<double> wild) => wild.Count == 1
        ? FormattableString.Invariant($"The value {wild[0]} lies far from all others, and is left out of the fit.")
        : FormattableString.Invariant($"{wild.Count} values, such as {wild[0]}, lie far from all others, and are left out of the fit.");

    private static (double Least, double Greatest) Bounds(IReadOnlyList<DegradationPath> fleet)
    {
        var stride = 1 + (fleet.Sum(path => path.Count) / ValuesSampled);
        double[] sorted = [.. fleet.SelectMany(path => path.Values.ToArray()).Where((_, i) => i % stride == 0).Order()];
        if (sorted.Length < LeastValues)
        {
            return (double.MinValue, double.MaxValue);
        }

        var (low, high) = (sorted.Length / 3, sorted.Length - 1 - (sorted.Length / 3));
        while (true)
        {
            var reach = WildGap * Math.Max(sorted[high] - sorted[low], LeastRange * Math.Abs(sorted[low]));
            var takesLower = low > 0 && (reach == 0 || sorted[low] - sorted[low - 1] <= reach);
            var takesHigher = high < sorted.Length - 1 && (reach == 0 || sorted[high + 1] - sorted[high] <= reach);
            if (!takesLower && !takesHigher)
            {
                return (sorted[low] - reach, sorted[high] + reach);
            }

            low -= takesLower ? 1 : 0;
            high += takesHigher ? 1 : 0;
        }
    }
}
