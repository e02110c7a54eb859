using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Formats.Imports;

namespace Rams.Cli.Import;

/// <summary>Words what has become of a file's rows.</summary>
internal static class ImportReport
{
    private const int MaxRejectedPrinted = 20;

    public static string Totals(this ImportResult result) =>
        (result.DryRun ? $"{result.Accepted + result.Duplicates:N0} passed" : $"{result.Accepted:N0} accepted, {Figures.Count(result.Duplicates, "duplicate")}")
        + (result.Corrected > 0 ? $", {result.Corrected:N0} corrected" : "")
        + $", {result.RejectedCount:N0} rejected";

    public static void Print(this ImportResult result, Terminal terminal, string? rejectedPath)
    {
        if (result.DryRun)
        {
            terminal.Table(result.Columns, new("Column", use => use.Heading), new("Read as", use => use.ReadAs));
            var fields = result.Preview.SelectMany(record => record.Keys).Distinct();
            terminal.Table(result.Preview, [.. fields.Select(field => new Column<IReadOnlyDictionary<string, string>>(field, record => record.GetValueOrDefault(field)))]);
        }

        if (result.AssetsRegistered > 0)
        {
            terminal.Line($"{(result.DryRun ? "Would register" : "Registered")} {Figures.Count(result.AssetsRegistered, "asset")}.");
        }

        terminal.Line(result.DryRun ? $"Checked {RamsJson.Name(result.Kind)}: {result.Totals()}. Nothing was stored." : $"Imported {RamsJson.Name(result.Kind)}: {result.Totals()}.");
        if (result.Waiting > 0)
        {
            terminal.Line($"No part is fitted at the position of {Figures.Count(result.Waiting, "reading")}. They are kept until one is; 'rams show waiting' lists them.");
        }

        if (result.UnusedColumns.Count > 0)
        {
            terminal.Line($"Columns left out: {string.Join(", ", result.UnusedColumns)}.");
        }

        if (result.EmptyCells > 0)
        {
            terminal.Line($"Passed over {Figures.Count(result.EmptyCells, "cell")} without a value.");
        }

        foreach (var note in result.Notes)
        {
            terminal.Line(note);
        }

        if (result.RejectedCount > 0)
        {
            terminal.Table(result.Rejected.Take(MaxRejectedPrinted), new("Line", row => $"{row.Line}", IsFigure: true), new("Reason", row => row.Reason));
        }

        if (result.RejectedCount > 0 && rejectedPath is not null)
        {
            terminal.Line($"The rejected rows are in {rejectedPath}.");
        }
        else if (result.Rejected.Count > MaxRejectedPrinted)
        {
            terminal.Line($"These are the first {MaxRejectedPrinted}; --json lists up to {FileImport.MaxRejectedKept:N0}, and --rejected FILE saves all.");
        }
    }
}
