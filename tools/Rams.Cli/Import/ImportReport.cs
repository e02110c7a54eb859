using Rams.Cli.Shell;

namespace Rams.Cli.Import;

internal sealed record RejectedLine(int Line, string Reason);

/// <summary>What has become of a file's rows so far.</summary>
/// <param name="Kind"><c>readings</c> or <c>maintenance</c>, which is also the route that takes them.</param>
internal sealed record ImportReport(string Kind, IReadOnlyList<string> UnusedColumns)
{
    public const int MostRejectedKept = 1000;
    private const int MostRejectedPrinted = 20;

    public long Accepted { get; init; }

    public long Duplicates { get; init; }

    public long RejectedCount { get; init; }

    /// <summary>The first <see cref="MostRejectedKept"/>, in the file's order.</summary>
    public IReadOnlyList<RejectedLine> Rejected { get; init; } = [];

    public int AssetsRegistered { get; init; }

    public string Totals() => $"{Accepted:N0} accepted, {Figures.Count(Duplicates, "duplicate")}, {RejectedCount:N0} rejected";

    public void Print(Terminal terminal)
    {
        if (AssetsRegistered > 0)
        {
            terminal.Line($"Registered {Figures.Count(AssetsRegistered, "asset")}.");
        }

        terminal.Line($"Imported {Kind}: {Totals()}.");
        if (UnusedColumns.Count > 0)
        {
            terminal.Line($"Columns left out: {string.Join(", ", UnusedColumns)}.");
        }

        if (RejectedCount > 0)
        {
            terminal.Table(Rejected.Take(MostRejectedPrinted), new("Line", row => $"{row.Line}", IsFigure: true), new("Reason", row => row.Reason));
        }

        if (RejectedCount > MostRejectedPrinted)
        {
            terminal.Line($"These are the first {MostRejectedPrinted}; --json lists up to {MostRejectedKept:N0}.");
        }
    }
}
