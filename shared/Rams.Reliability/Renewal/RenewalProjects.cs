namespace Rams.Reliability.Renewal;

/// <summary>Joins the renewals of neighbouring segments where the set-up that they share outweighs moving them from their own best years.</summary>
internal static class RenewalProjects
{
    private const int MaxSegments = 100;

    /// <summary>The cheapest cut of a row of segments into projects of one year each, by dynamic programming.</summary>
    /// <param name="costs">For each segment in order, its life-cycle cost if it is renewed 0, 1, 2 … years from now.</param>
    /// <param name="setup">The part of a renewal's cost that a project pays once.</param>
    public static List<(int First, int Count, int Year)> Group(IReadOnlyList<IReadOnlyList<double>> costs, double setup, Discounting discounting)
    {
        double[] savings = [.. Enumerable.Range(0, costs.Max(each => each.Count)).Select(year => setup * discounting.Factor(year))];
        var best = new (double Cost, int First, int Year)[costs.Count + 1];
        for (var end = 1; end <= costs.Count; end++)
        {
            best[end].Cost = double.PositiveInfinity;
            var (sums, years) = (new double[savings.Length], savings.Length);
            for (var first = end - 1; first >= Math.Max(0, end - MaxSegments); first--)
            {
                years = Math.Min(years, costs[first].Count);
                for (var year = 0; year < years; year++)
                {
                    sums[year] += costs[first][year] - (first < end - 1 ? savings[year] : 0);
                    best[end] = best[first].Cost + sums[year] < best[end].Cost - 1e-6 ? (best[first].Cost + sums[year], first, year) : best[end];
                }
            }
        }

        var projects = new List<(int, int, int)>();
        for (var end = costs.Count; end > 0; end = best[end].First)
        {
            projects.Add((best[end].First, end - best[end].First, best[end].Year));
        }

        projects.Reverse();
        return projects;
    }
}
