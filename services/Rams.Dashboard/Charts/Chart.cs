namespace Rams.Dashboard.Charts;

/// <summary>How a line is drawn. No two differ by colour alone.</summary>
public enum ChartStyle
{
    Line,
    LineWithDots,
    Forecast,
    Point,
    AlertLimit,
    MaintenanceLimit,
    FailureLimit,
    Done,
    Suspected,
    Planned,
    Earlier,
    Peers,
}

/// <summary>What a <see cref="LineChart"/> draws.</summary>
/// <param name="Description">What the chart shows, in words, for those who cannot see it.</param>
public sealed record Chart(ChartAxis X, ChartAxis Y, string Description, IReadOnlyList<ChartLine> Lines, ChartBand? Band = null);

public sealed record ChartPoint(double X, double Y);

/// <param name="Name">Lines of one name share an entry in the legend.</param>
public sealed record ChartLine(string Name, ChartStyle Style, IReadOnlyList<ChartPoint> Points)
{
    public static ChartLine Horizontal(string name, ChartStyle style, double y, ChartAxis across) => new(name, style, [new(across.Min, y), new(across.Max, y)]);

    public static ChartLine Vertical(string name, ChartStyle style, double x, ChartAxis along) => new(name, style, [new(x, along.Min), new(x, along.Max)]);
}

public sealed record ChartBand(string Name, IReadOnlyList<BandPoint> Points);

public sealed record BandPoint(double X, double Low, double High);
