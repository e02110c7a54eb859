using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;

namespace Rams.Degradation.Views;

/// <summary>Cuts a line into columns, each with the worst of the assets that touch it. A short line is cut where its assets end.</summary>
internal sealed class MapGrid
{
    private const int MaxColumns = 200;
    private const double ShortestKm = 0.01;

    private readonly double[] edges;
    private readonly MapCell?[][] columns;

    public MapGrid(IReadOnlyList<KmRange> places, int months)
    {
        edges = [.. places.Select(Widened).SelectMany(place => new[] { place.From, place.To }).Distinct().Order()];
        if (edges is [var first, .., var last] && edges.Length > MaxColumns + 1)
        {
            edges = [.. Enumerable.Range(0, MaxColumns + 1).Select(edge => Math.Round(double.Lerp(first, last, (double)edge / MaxColumns), 6))];
        }

        columns = [.. edges.Skip(1).Select(_ => new MapCell?[months])];
    }

    public void Add(KmRange place, IReadOnlyList<MapCell?> cells)
    {
        var (from, to) = Widened(place);
        foreach (var (_, column) in columns.Index().Where(each => edges[each.Index] < to && edges[each.Index + 1] > from))
        {
            for (var month = 0; month < column.Length; month++)
            {
                column[month] = MapCells.Worse(column[month], cells[month]);
            }
        }
    }

    public List<MapColumn> Columns() =>
        [.. columns.Select((cells, index) => new MapColumn(edges[index], edges[index + 1], cells)).Where(column => column.Cells.Any(cell => cell is not null))];

    private static KmRange Widened(KmRange place) => place.To > place.From ? place : new(place.From, place.From + ShortestKm);
}
