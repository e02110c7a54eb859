using Rams.Contracts.Conditions;

namespace Rams.Dashboard.Charts;

/// <summary>Something on a line or in a span of time, with how grave it is.</summary>
/// <param name="Asset">The asset that it leads to, if any.</param>
public sealed record LaneMark(double From, double To, Zone Zone, string Words, string? Asset);

/// <summary>A mark where it is drawn, in percent of the lane's width.</summary>
public sealed record PlacedMark(double Left, double Width, LaneMark Mark);

/// <summary>One row of a line diagram or a timeline.</summary>
public sealed record Lane(string Name, IReadOnlyList<PlacedMark> Marks)
{
    /// <summary>About the most that a screen can tell apart.</summary>
    public const int Cells = 400;

    /// <summary>Where marks share a cell the gravest is drawn, so a short bad place is never hidden.</summary>
    public static Lane Of(string name, IEnumerable<LaneMark> marks, double from, double to)
    {
        var cells = new LaneMark?[Cells];
        var inView = marks.Where(mark => mark.To >= from && mark.From <= to);
        foreach (var mark in inView.OrderBy(mark => mark.Zone).ThenByDescending(mark => mark.To - mark.From))
        {
            var first = Math.Min(EdgeAt(mark.From), Cells - 1);
            Array.Fill(cells, mark, first, Math.Max(1, EdgeAt(mark.To) - first));
        }

        List<PlacedMark> placed = [];
        for (int start = 0, end = 1; start < Cells; end++)
        {
            if (end < Cells && cells[end] == cells[start])
            {
                continue;
            }

            if (cells[start] is { } mark)
            {
                placed.Add(new(100.0 * start / Cells, 100.0 * (end - start) / Cells, mark));
            }

            start = end;
        }

        return new(name, placed);

        int EdgeAt(double place) => (int)Math.Round(Math.Clamp((place - from) / (to - from), 0, 1) * Cells);
    }
}
