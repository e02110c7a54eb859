using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Dashboard.Charts;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Track;

/// <summary>Lays out a map 100 units wide, with one unit down for each month. Cells of one shade share a path, which keeps the page small.</summary>
internal sealed class HeatMapDrawing
{
    private const int NormalShades = 4;
    private const int MonthLabels = 7;

    private readonly ConditionMap map;
    private readonly double fromKm;
    private readonly double toKm;
    private readonly double widestMargin;
    private readonly double narrowestMargin;

    /// <param name="map">With at least one column.</param>
    public HeatMapDrawing(ConditionMap map)
    {
        (this.map, fromKm, toKm) = (map, map.Columns[0].FromKm, map.Columns[^1].ToKm);
        var margins = map.Columns.SelectMany(column => column.Cells).Where(cell => cell?.Zone == Zone.Normal).Select(cell => cell?.Margin).ToList();
        (widestMargin, narrowestMargin) = (margins.Max() ?? 0, margins.Min() ?? 0);
    }

    /// <summary>Where the forecast begins, in percent of the height.</summary>
    public double ForecastTop => Down(MeasuredMonths);

    public IReadOnlyList<Tick> Ticks => Tick.OfKm(fromKm, toKm);

    public IEnumerable<(double Top, string Label)> Months => map.Months.Index()
        .Where(month => month.Index % Math.Max(1, map.Months.Count / (MonthLabels - 1)) == 0)
        .Select(month => (Down(month.Index + 0.5), Name(month.Item)));

    public IEnumerable<(string Shade, string Outline)> Paths =>
        from column in map.Columns
        from cell in column.Cells.Index()
        where cell.Item is not null
        group FormattableString.Invariant($"M{Across(column.FromKm):0.##} {cell.Index}H{Across(column.ToKm):0.##}v1H{Across(column.FromKm):0.##}z") by ShadeOf(cell.Item) into shade
        select (shade.Key, string.Concat(shade));

    /// <summary>Each column leads to its worst asset of the present.</summary>
    public IEnumerable<(string Place, string Words, string Asset)> Links =>
        from column in map.Columns
        let latest = column.Cells.Take(MeasuredMonths).LastOrDefault(cell => cell is not null)
        let asset = (latest ?? column.Cells.OfType<MapCell>().First()).Asset
        let words = new[] { $"{asset}, km {Show.Number(column.FromKm, digits: 6)}", Words("Last measured", latest), Words($"Forecast for {Name(map.Months[^1])}", Forecast(column)) }
        select (Tick.Place(Across(column.FromKm), Across(column.ToKm) - Across(column.FromKm)), string.Join('\n', words.OfType<string>()), asset);

    private int MeasuredMonths => map.Months.Count - map.Forecasts;

    private static string Name(DateOnly month) => month.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    private MapCell? Forecast(MapColumn column) => map.Forecasts > 0 ? column.Cells[^1] : null;

    private string? Words(string when, MapCell? cell) => cell is null ? null : $"{when}: {Show.Number(cell.Value, map.Unit)}, {Show.Words(cell.Zone)}";

    private double Across(double km) => 100 * (km - fromKm) / (toKm - fromKm);

    private double Down(double months) => 100 * months / map.Months.Count;

    // Inside all limits the shade deepens towards them, so that wear and work show before any alert.
    private string ShadeOf(MapCell cell)
    {
        var worn = cell.Margin is { } margin && widestMargin > narrowestMargin ? (widestMargin - margin) / (widestMargin - narrowestMargin) : 0;
        return cell.Zone == Zone.Normal ? $"normal-{Math.Min(NormalShades - 1, (int)(NormalShades * worn))}" : RamsJson.Name(cell.Zone);
    }
}
