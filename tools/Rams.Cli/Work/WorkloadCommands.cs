using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Work;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Work;

internal static class WorkloadCommands
{
    private static RequestField[] Filters =>
    [
        Text("class", "NAME", "Only this class."),
        Text("under", "TAG", "Only this asset and its parts."),
        Text("line", "LINE", "Only this line."),
        Text("track", "NAME", "Only this track."),
        Number("fromKm", "KM", "Only from this kilometre."),
        Number("toKm", "KM", "Only up to this kilometre."),
    ];

    public static Command Workload(Terminal terminal) => new QueryCommand<Workload>(
        terminal,
        "workload",
        "Project the work and money to come, with their 90% bands.",
        "rams workload --to 2036-12-31 --by year,line",
        [
            Time("from", "The first day; today by default."),
            Time("to", "The last day; a year on by default, and 30 at most."),
            Text("by", "SPLIT", "week, month, quarter or year; class, line, range or parent; or one of each with a comma between."),
            .. Filters,
            Text("renewalLead", "TIME", "How long it takes to fund a renewal that only saves maintenance; \"3 y\" by default."),
        ])
    {
        Route = "workload",
        Print = workload => Print(terminal, workload),
    };

    public static Command Renewals(Terminal terminal) => new QueryCommand<RenewalYears>(
        terminal,
        "renewals",
        "List renewals by year with their price, neighbouring segments as one project where that pays.",
        "rams renewals --line North --until-year 2040",
        [.. Filters, Number("untilYear", "YEAR", "The last year to list.")])
    {
        Route = "renewals/years",
        Print = years =>
        {
            terminal.Table(
                years.Items,
                new("Year", year => $"{year.Year}"),
                new("Assets", year => $"{year.Count:N0}", IsFigure: true),
                new($"Price, {years.Currency}", year => $"{year.Cost:N0}", IsFigure: true),
                new("Projects", year => string.Join("; ", year.Projects.Take(4).Select(NameOf)) + (year.Projects.Count > 4 ? $"; and {year.Projects.Count - 4:N0} more" : "")));
            terminal.Line($"In all {years.Cost:N0} {years.Currency}, at today's prices. --json lists every project.");
        },
    };

    private static string NameOf(RenewalProject project) => project.Assets is [var only] ? only : $"{project.Line} km {project.FromKm} to {project.ToKm}";

    private static string Band(Quantiles value) => value.P05 == value.P95 ? "" : $"{value.P05:N0} to {value.P95:N0}";

    private static void Print(Terminal terminal, Workload workload)
    {
        var rows = workload.Items.SelectMany(period => period.Tasks, (period, load) => (Period: $"{period.Period} {period.Group}".TrimEnd(), Load: load))
            .Concat(workload.Totals.Select(load => (Period: "In all", Load: load)));
        terminal.Table(
            rows,
            new("Period", row => row.Period),
            new("Task", row => RamsJson.Name(row.Load.Task)),
            new("Count", row => $"{row.Load.Count.P50:N0}", IsFigure: true),
            new("90% band", row => Band(row.Load.Count), IsFigure: true),
            new($"Cost, {workload.Currency}", row => $"{row.Load.Cost.P50:N0}", IsFigure: true),
            new("90% band", row => Band(row.Load.Cost), IsFigure: true));
        terminal.Line(
            $"{Figures.Count(workload.Assets, "asset")} from {workload.From:O} to {workload.To:O}: {workload.Cost.P50:N0} {workload.Currency} ({workload.Cost.P05:N0} to {workload.Cost.P95:N0}).");
        workload.Notes.ToList().ForEach(terminal.Line);
    }
}
