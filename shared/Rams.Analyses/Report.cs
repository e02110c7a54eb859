using Rams.Analyses.Html;

namespace Rams.Analyses;

/// <summary>A result described for people, whatever shows it.</summary>
public sealed record Report(string Title)
{
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<ReportTable> Tables { get; init; } = [];

    public IReadOnlyList<Plot> Plots { get; init; } = [];

    /// <summary>Verdicts, assumptions and warnings, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>One page that holds its own styles and plots, runs no script and loads nothing.</summary>
    public string ToHtml() => ReportPage.Of(this);
}

/// <summary>A number, a text, or neither for what does not exist. Each converts to it.</summary>
public readonly record struct Cell(double? Number, string? Text)
{
    public static implicit operator Cell(double? number) => new(number is { } value && double.IsFinite(value) ? value : null, null);

    public static implicit operator Cell(string? text) => new(null, text);
}

public sealed record Figure(string Name, Cell Value, string? Unit = null);

/// <param name="Columns">Headings, with the unit where there is one.</param>
public sealed record ReportTable(string Title, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public static ReportTable Of<T>(string title, IEnumerable<T> items, params IReadOnlyList<(string Heading, Func<T, Cell> Cell)> columns) =>
        new(title, [.. columns.Select(column => column.Heading)], [.. items.Select(item => columns.Select(column => column.Cell(item)).ToArray())]);
}

/// <summary>Lines over one pair of axes.</summary>
public sealed record Plot(string Title, Axis X, Axis Y, IReadOnlyList<PlotLine> Lines);

public sealed record Axis(string Name, string? Unit = null, bool IsLogarithmic = false);

public sealed record PlotLine(string Name, IReadOnlyList<PlotPoint> Points)
{
    public PlotStyle Style { get; init; }

    public static PlotLine Of<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        new(name, [.. items.Select(item => new PlotPoint(x(item), y(item))).Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))]);
}

public enum PlotStyle
{
    /// <summary>The points joined in their order.</summary>
    Line,

    /// <summary>A marker at each point.</summary>
    Points,

    /// <summary>Each point's height holds until the next point, as in a Kaplan-Meier curve.</summary>
    Steps,

    /// <summary>A broken line, for bounds and references.</summary>
    Dashed,
}

public readonly record struct PlotPoint(double X, double Y);
