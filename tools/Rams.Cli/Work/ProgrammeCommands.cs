using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Text;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Work;

internal static class ProgrammeCommands
{
    private const string Example = "3fa85f64c1d2";

    private static RequestField Id => Argument("id", "ID", "As 'rams programme list' gives it.");

    private static RequestField Limit => Number("limit", "COUNT", "The most rows to print; 100 by default.");

    private static RequestField[] Filters =>
        [Id, Text("asset", "TAG", "Only this asset."), Text("task", "TASK", "Only this kind of work."), Time("from", "The first day."), Time("to", "The last day."), Limit];

    public static Command Create(Terminal terminal) => ExampleCommand.Group("programme", "Choose what is done when, within capacity, windows and budgets.", [.. Changes(terminal), .. Lists(terminal)]);

    private static ExampleCommand[] Changes(Terminal terminal) =>
    [
        new ComputeCommand(terminal, "create", "Compute a programme.", "rams programme create programme.yaml", Argument("file", "FILE", "Its name, span and limits, as YAML or JSON."))
        {
            Route = "programmes",
        },
        new ComputeCommand(
            terminal,
            "scenario",
            "Compute the same programme with another budget or capacity.",
            $"rams programme scenario {Example} --name \"A fifth less\" --budget-factor 0.8",
            Id,
            Text("name", "NAME", "What to call it.").Required(),
            Number("budgetFactor", "FACTOR", "0.8 for a fifth less."),
            Number("capacityFactor", "FACTOR", "2 for a second machine."))
        {
            Route = "programmes/{id}/scenarios",
        },
        new ComputeCommand(terminal, "recompute", "Compute it again from the present estimates. What is ordered keeps its date.", $"rams programme recompute {Example}", Id)
        {
            Route = "programmes/{id}/recompute",
        },
        new RequestCommand<Programme>(terminal, "cancel", "Stop computing it.", $"rams programme cancel {Example}", Id)
        {
            Route = "programmes/{id}/cancel",
            Words = programme => $"The programme is {RamsJson.Name(programme.State)}.",
        },
        new RequestCommand<Programme>(terminal, "adopt", "Adopt it as the plan that work is measured against.", $"rams programme adopt {Example}", Id)
        {
            Route = "programmes/{id}/adopt",
            Words = programme => $"Version {programme.Adopted?.Version} of {Wording.Quote(programme.Name)} is adopted.",
        },
        new OrderVisitsCommand(terminal),
    ];

    private static ExampleCommand[] Lists(Terminal terminal) =>
    [
        new QueryCommand<Page<Programme>>(terminal, "list", "List programmes side by side.", "rams programme list", Text("basedOn", "ID", "Only this one and its scenarios."), Limit)
        {
            Route = "programmes",
            Print = terminal.Print,
        },
        new QueryCommand<Programme>(terminal, "show", "Show its figures.", $"rams programme show {Example}", Id) { Route = "programmes/{id}", Print = terminal.Print },
        new QueryCommand<Page<ProgrammeTask>>(terminal, "tasks", "List its tasks by date.", $"rams programme tasks {Example} --task restore", Filters)
        {
            Route = "programmes/{id}/tasks",
            Print = terminal.Print,
        },
        new QueryCommand<Page<ProgrammeTask>>(terminal, "deferred", "List what is late or left out, and the risk that it adds.", $"rams programme deferred {Example}", Filters)
        {
            Route = "programmes/{id}/deferred",
            Print = terminal.Print,
        },
        new QueryCommand<Page<Visit>>(
            terminal, "visits", "List its visits to places and vehicles.", $"rams programme visits {Example} --order rank", [.. Filters, Text("order", "ORDER", "date (the default) or rank.")])
        {
            Route = "programmes/{id}/visits",
            Print = terminal.Print,
        },
        new QueryCommand<Page<ProgrammeChange>>(
            terminal, "changes", "List what has changed since it was adopted, or else last computed.", $"rams programme changes {Example}", Id, Text("since", "ID", "Compare with this programme."), Limit)
        {
            Route = "programmes/{id}/changes",
            Print = terminal.Print,
        },
    ];
}
