namespace Rams.Reliability.Programmes;

/// <summary>Cuts a row of segments into sections that a machine may work as one.</summary>
internal static class WorkingSections
{
    private const double Rounding = 1e-9;

    /// <summary>
    /// Every section is at least the shortest length, unless the whole row is shorter. Among such cuts, dynamic programming finds the one
    /// that throws least life away if each section is worked when its first segment is due.
    /// </summary>
    /// <param name="segments">In order along the line.</param>
    public static List<Range> Cut(IReadOnlyList<(double Length, Timing Timing)> segments, double shortest, int lastDay)
    {
        var best = new (double Waste, int First)[segments.Count + 1];
        for (var end = 1; end <= segments.Count; end++)
        {
            best[end] = (double.PositiveInfinity, 0);
            var (length, due, perDay, untilDue) = (0.0, int.MaxValue, 0.0, 0.0);
            for (var first = end - 1; first >= 0 && length < 3 * shortest; first--)
            {
                var (own, timing) = segments[first];
                (length, due) = (length + own, Math.Min(due, timing.Due));
                (perDay, untilDue) = (perDay + timing.CostPerDay, untilDue + (timing.CostPerDay * timing.Due));
                var waste = best[first].Waste + (due > lastDay ? 0 : untilDue - (perDay * due));
                best[end] = length + Rounding >= shortest && waste < best[end].Waste - Rounding ? (waste, first) : best[end];
            }
        }

        var sections = new List<Range>();
        for (var end = segments.Count; end > 0; end = best[end].First)
        {
            sections.Add(best[end].First..end);
        }

        sections.Reverse();
        return sections;
    }
}
