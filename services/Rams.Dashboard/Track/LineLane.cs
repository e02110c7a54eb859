using Rams.Contracts.Conditions;

namespace Rams.Dashboard.Track;

/// <summary>Something on a line, with how grave it is.</summary>
/// <param name="Asset">The asset that it leads to, if any.</param>
internal sealed record LineMark(double FromKm, double ToKm, Zone Zone, string Words, string? Asset);

/// <summary>A mark where it is drawn, in percent of the lane's width.</summary>
internal sealed record PlacedMark(double Left, double Width, LineMark Mark);

/// <summary>One row of a line diagram.</summary>
internal sealed record LineLane(string Name, IReadOnlyList<PlacedMark> Marks)
{
    /// <summary>About the most that a screen can tell apart.</summary>
    public const int Cells = 400;

    /// <summary>Where marks share a cell the gravest is drawn, so a short bad place is never hidden.</summary>
    public static LineLane Of(string name, IEnumerable<LineMark> marks, double fromKm, double toKm)
    {
        var cells = new LineMark?[Cells];
        var inView = marks.Where(mark => mark.ToKm >= fromKm && mark.FromKm <= toKm);
        foreach (var mark in inView.OrderBy(mark => mark.Zone).ThenByDescending(mark => mark.ToKm - mark.FromKm))
        {
            var first = Math.Min(EdgeAt(mark.FromKm), Cells - 1);
            Array.Fill(cells, mark, first, Math.Max(1, EdgeAt(mark.ToKm) - first));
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

        int EdgeAt(double km) => (int)Math.Round(Math.Clamp((km - fromKm) / (toKm - fromKm), 0, 1) * Cells);
    }
}
