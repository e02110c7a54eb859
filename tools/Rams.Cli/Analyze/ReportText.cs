using Rams.Analyses;
using Rams.Cli.Shell;

namespace Rams.Cli.Analyze;

/// <summary>Prints a report as tables.</summary>
internal static class ReportText
{
    private const int PlotRows = 12;

    public static void Print(this Terminal terminal, Report report)
    {
        terminal.Line(report.Title);
        if (report.Figures.Count > 0)
        {
            terminal.Table(report.Figures, new("Figure", figure => figure.Name), new("Value", figure => TextOf(figure.Value), IsFigure: true), new("Unit", figure => figure.Unit ?? ""));
        }

        foreach (var table in report.Tables.Concat(report.Plots.Where(IsTabular).Select(Tabulate)).Where(table => table.Rows.Count > 0))
        {
            terminal.Line(table.Title);
            terminal.Table(table.Rows, [.. table.Columns.Select((heading, i) => new Column<IReadOnlyList<Cell>>(heading, row => TextOf(row[i]), table.Rows.Any(row => row[i].Number is not null)))]);
        }

        foreach (var note in report.Notes)
        {
            terminal.Line(note);
        }
    }

    private static string? TextOf(Cell cell) => cell.Text ?? Figures.Number(cell.Number);

    /// <summary>Observations drawn against curves share no abscissae with them.</summary>
    private static bool IsTabular(Plot plot) => plot.Lines is not [{ Style: PlotStyle.Points or PlotStyle.Steps }, _, ..];

    /// <summary>Evenly spread points of a plot, from its first to its last.</summary>
    private static ReportTable Tabulate(Plot plot)
    {
        var all = plot.Lines.SelectMany(line => line.Points, (_, point) => point.X).Distinct().Order().ToList();
        var shown = all.Count <= PlotRows ? all : Enumerable.Range(0, PlotRows).Select(row => all[row * (all.Count - 1) / (PlotRows - 1)]);
        return new ReportTable(
            $"{plot.Title}: {Label(plot.Y)}",
            [Label(plot.X), .. plot.Lines.Select(line => line.Name)],
            [.. shown.Select(x => (IReadOnlyList<Cell>)[x, .. plot.Lines.Select(line => HeightAt(line, x))])]);
    }

    private static Cell HeightAt(PlotLine line, double x) => line.Points.Where(point => point.X == x).Select(point => (double?)point.Y).FirstOrDefault();

    private static string Label(Axis axis) => axis.Unit is null ? axis.Name : $"{axis.Name} ({axis.Unit})";
}
