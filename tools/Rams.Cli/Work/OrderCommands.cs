using System.CommandLine;
using System.Globalization;
using Rams.Cli.Client;
using Rams.Cli.Results;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Work;

internal static class OrderCommands
{
    private const string IdHelp = "Its id, or its external number.";

    private static readonly string[] OfTask = ["asset", "failureMode", "task", "alert"];

    public static View<WorkOrder> List { get; } = new(
        "work-orders",
        [
            new("Order", order => order.Id),
            new("Number", order => order.ExternalId),
            new("Status", order => RamsJson.Name(order.Status)),
            new("Date", order => order.Date?.ToString("O", CultureInfo.InvariantCulture)),
            new("Owner", order => order.Owner),
            new("Tasks", order => order.Tasks is [var only] ? $"{RamsJson.Name(only.Task)} {only.Asset}" : $"{order.Tasks.Count} from {order.Tasks[0].Asset}"),
            new("Conflict", order => order.Conflicts is [.., var last] ? last.Reason : null),
        ],
        orders => orders.OrderBy(order => !order.IsOpen()).ThenBy(order => order.Date),
        _ => null)
    {
        Noun = "work orders",
        Filters = View.Place,
    };

    private static RequestField[] Task =>
    [
        Text("asset", "TAG", "The asset."),
        Text("failureMode", "NAME", "The failure mode or indicator."),
        Text("task", "TASK", "inspect, confirm, functionTest, restore, replace, repair or renew."),
    ];

    public static Command Create(Terminal terminal) => ExampleCommand.Group("order", "Make, change and complete work orders.", Add(terminal), Complete(terminal), Update(terminal));

    private static RequestCommand<WorkOrder> Add(Terminal terminal) => new(
        terminal,
        "add",
        "Order a task, or work on an alert.",
        "rams order add --asset \"Points 3\" --task restore --owner \"Crew 2\" --date 2027-01-12",
        [
            .. Task,
            Text("alert", "ID", "In place of the asset."),
            Text("externalId", "NUMBER", "Its number in a maintenance system. The same one again is the same order."),
            Text("owner", "NAME", "Who is to do it."),
            Time("date", "When."),
            Text("note", "TEXT", "A remark."),
        ])
    {
        Route = "work-orders",
        Body = WithTask,
        Words = Words,
    };

    private static RequestCommand<WorkOrder> Complete(Terminal terminal) => new(
        terminal,
        "complete",
        "Complete an order, or with --asset a part of it. That writes its maintenance records.",
        "rams order complete WO-1042 --time 2026-03-02 --finding noFaultFound",
        [
            Argument("id", "ORDER", IdHelp),
            Time("time", "When the work was done; now by default."),
            Text("finding", "FINDING", "done (the default), noFaultFound, faultFound or notDone."),
            Text("activity", "NAME", "For the record; by default the one that last restored the same thing."),
            Number("cost", "AMOUNT", "Of all the work."),
            Number("hours", "HOURS", "Of all staff together."),
            Text("note", "TEXT", "A remark."),
            .. Task,
        ])
    {
        Route = "work-orders/{id}/complete",
        Body = WithTask,
        Words = Words,
    };

    private static RequestCommand<IntakeResult> Update(Terminal terminal) => new(
        terminal,
        "update",
        "Change an order's number, owner, date or status.",
        "rams order update WO-1042 --status cancelled",
        Argument("order", "ORDER", IdHelp),
        Text("externalId", "NUMBER", "Its number in a maintenance system."),
        Text("status", "STATUS", "open, inProgress or cancelled."),
        Text("owner", "NAME", "Who is to do it."),
        Time("planned", "When."),
        Text("note", "TEXT", "A remark."))
    {
        Route = "work-orders/updates",
        Words = result => result.Accepted > 0 ? "The order is changed." : "The order already was so.",
    };

    private static Dictionary<string, object?> WithTask(Dictionary<string, object?> values)
    {
        var isOfTask = values.ToLookup(field => OfTask.Contains(field.Key));
        return isOfTask.Contains(true) ? new(isOfTask[false]) { ["tasks"] = new[] { isOfTask[true].ToDictionary() } } : values;
    }

    private static string Words(WorkOrder order) => string.Join(
        ' ',
        order.Conflicts.Select(conflict => conflict.Reason).Prepend(
            $"Order {order.ExternalId ?? order.Id} is {RamsJson.Name(order.Status)}: {order.Tasks.Count(task => task.Result is not null)} of {Figures.Count(order.Tasks.Count, "task")} completed."));
}
