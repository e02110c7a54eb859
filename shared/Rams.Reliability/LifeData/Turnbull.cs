namespace Rams.Reliability.LifeData;

/// <summary>The self-consistent estimate of Turnbull 1976, in terms of hazards so that late entry needs no unseen items.</summary>
internal static class Turnbull
{
    private const double MaxWork = 5e7;
    private const double Settled = 1e-9;

    /// <summary>The expected numbers at risk and failing at each age that can hold a failure.</summary>
    public static IEnumerable<(double Age, double AtRisk, double Failures)> RiskSets(LifeSample sample)
    {
        // Between these ages no observation tells one moment from another. An entry age is one too (Frydman 1994).
        var failed = sample.Observations.Where(life => life.HasFailed).ToList();
        double[] ages = [.. failed.Select(life => life.Latest).Concat(sample.Observations.Select(life => life.Entry)).Where(age => age > 0).Distinct().Order()];
        int After(double age) => Array.BinarySearch(ages, age) is var index && index >= 0 ? index + 1 : ~index;
        var spans = failed.Select(life => (First: After(life.Earliest) - (life.IsExact ? 1 : 0), End: After(life.Latest), Weight: (double)life.Count)).ToArray();

        // The items that come under observation before each age, less those that leave it working.
        var present = new double[ages.Length + 1];
        foreach (var life in sample.Observations)
        {
            present[After(life.Entry)] += life.Count;
            present[After(life.Earliest)] -= life.HasFailed ? 0 : life.Count;
        }

        var (hazards, failures, atRisk) = (new double[ages.Length], new double[ages.Length], new double[ages.Length]);
        Array.Fill(hazards, 1.0 / (ages.Length + 1));
        var change = 1.0;
        for (var round = 0; change > Settled && round < Math.Clamp(MaxWork / (ages.Length + spans.Length), 200, 50_000); round++)
        {
            ShareOut(spans, hazards, failures);
            var remaining = change = 0;
            for (var j = 0; j < ages.Length; j++)
            {
                atRisk[j] = remaining += present[j];
                remaining -= failures[j];
                var hazard = atRisk[j] > Settled ? Math.Clamp(failures[j] / atRisk[j], 0, 1) : 0;
                (change, hazards[j]) = (Math.Max(change, Math.Abs(hazard - hazards[j])), hazard);
            }
        }

        return Enumerable.Range(0, ages.Length).Where(j => failures[j] > 1e-4 && atRisk[j] > Settled).Select(j => (ages[j], atRisk[j], failures[j]));
    }

    /// <summary>Spreads each failure over its span, in proportion to the probability of failing at each age.</summary>
    private static void ShareOut((int First, int End, double Weight)[] spans, double[] hazards, double[] failures)
    {
        // Survival starts anew after an age that nobody outlasts, since later entrants are conditional on it.
        var (before, after, claims) = (new double[hazards.Length], new double[hazards.Length], new double[hazards.Length + 1]);
        var (stretch, mass, survival) = (new int[hazards.Length], new double[hazards.Length + 1], 1.0);
        for (var j = 0; j < hazards.Length; j++)
        {
            (before[j], after[j]) = (survival, survival * (1 - hazards[j]));
            mass[j + 1] = mass[j] + (survival * hazards[j]);
            survival = after[j] < Settled ? 1 : after[j];
        }

        for (var j = hazards.Length - 1; j >= 0; j--)
        {
            stretch[j] = j == hazards.Length - 1 || after[j] < Settled ? j + 1 : stretch[j + 1];
        }

        foreach (var (first, last, weight) in spans)
        {
            var end = Math.Min(last, stretch[first]);
            var claim = mass[end] - mass[first] is > 0 and var probability ? weight / probability : 0;
            claims[first] += claim;
            claims[end] -= claim;
        }

        var claimed = 0.0;
        for (var j = 0; j < hazards.Length; j++)
        {
            claimed += claims[j];
            failures[j] = Math.Max(0, claimed * before[j] * hazards[j]);
        }
    }
}
