using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Text;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Orders;

/// <summary>What a report of work done makes of an order. It stores nothing.</summary>
internal sealed class OrderCompletion
{
    private const double Cent = 0.005;

    /// <exception cref="InvalidInputException">The report names no task of the order, or has a fault.</exception>
    public OrderCompletion(WorkOrder order, Completion report, DateTimeOffset now, string? by)
    {
        Time = RecordRules.AsStored(report.Time ?? now);
        RecordRules.Refuse(RecordRules.TimeFault(Time, now) ?? DetailFault("", report.Activity, report.Cost, report.Hours, report.Note));
        var reported = Match(order, report);
        var (uncosted, untimed) = (reported.Count(each => each.Value.Cost is null && IsWorked(each.Value)), reported.Count(each => each.Value.Hours is null && IsWorked(each.Value)));
        foreach (var (index, own) in reported)
        {
            var (cost, hours) = IsWorked(own) ? (own.Cost ?? (report.Cost / uncosted), own.Hours ?? (report.Hours / untimed)) : (own.Cost, own.Hours);
            var result = new TaskResult(Time, FindingOf(own), own.Activity ?? report.Activity, cost, hours, own.Note ?? report.Note, by);
            if (order.Tasks[index].Result is not { } known)
            {
                Completed.Add((index, result));
            }
            else
            {
                Conflict ??= Disagreement(order.Tasks[index], known, result, statesTime: report.Time is not null);
            }
        }

        Conflict ??= order.Status == OrderStatus.Cancelled && Completed.Count > 0
            ? $"Work of {RecordRules.Show(Time)} was reported, but the order is cancelled. If the work was done, set the order to open and report it again."
            : null;

        Finding FindingOf(TaskReport own) => own.Finding ?? report.Finding ?? Finding.Done;

        bool IsWorked(TaskReport own) => FindingOf(own) != Finding.NotDone;
    }

    public DateTimeOffset Time { get; }

    /// <summary>The tasks that it completes, by their index. Empty where it only repeats what is known.</summary>
    public List<(int Index, TaskResult Result)> Completed { get; } = [];

    /// <summary>Set where it disagrees with the order. Nothing of it is then to be stored.</summary>
    public string? Conflict { get; }

    private static string? DetailFault(string path, string? activity, double? cost, double? hours, string? note) =>
        (RecordRules.NameFault("activity", activity) ?? RecordRules.AmountFault(("cost", cost), ("hours", hours)) ?? RecordRules.NoteFault(note)) is { } fault ? path + fault : null;

    private static string? Disagreement(OrderTask task, TaskResult known, TaskResult sent, bool statesTime)
    {
        var difference = statesTime && sent.Time != known.Time ? $"at {RecordRules.Show(known.Time)}, not {RecordRules.Show(sent.Time)}"
            : sent.Finding != known.Finding ? $"as {RamsJson.Name(known.Finding)}, not {RamsJson.Name(sent.Finding)}"
            : sent.Cost is { } cost && !(known.Cost - cost is > -Cent and < Cent) ? $"with {(known.Cost is null ? "no cost" : $"the cost {known.Cost:0.##}")}, not {cost:0.##}"
            : null;
        return difference is null ? null : $"The task on {Wording.Quote(task.Asset)} is already completed {difference}. If the first report was wrong, amend its maintenance record.";
    }

    private Dictionary<int, TaskReport> Match(WorkOrder order, Completion report)
    {
        if (report.Tasks is null)
        {
            return Among(order.Tasks.Index().ToList()).ToDictionary(index => index, _ => new TaskReport());
        }

        RecordRules.Refuse(report.Tasks.Count == 0 ? "tasks: The list is empty. Name the tasks that were done, or leave the field out for all." : null);
        var reported = new Dictionary<int, TaskReport>();
        foreach (var (number, own) in report.Tasks.Index())
        {
            var fitting = order.Tasks.Index().Where(each => Fits(own, each.Item)).ToList();
            RecordRules.Refuse(fitting.Count > 0 ? DetailFault($"tasks[{number}].", own.Activity, own.Cost, own.Hours, own.Note) : $"tasks[{number}]: The order has no such task. Check the asset, failureMode and task.");
            var meant = Among(fitting);
            foreach (var index in meant)
            {
                var share = own with { Cost = own.Cost / meant.Count, Hours = own.Hours / meant.Count };
                RecordRules.Refuse(reported.TryAdd(index, share) ? null : $"tasks[{number}]: The task on {Wording.Quote(order.Tasks[index].Asset)} is reported twice. Keep one.");
            }
        }

        return reported;

        static bool Fits(TaskReport own, OrderTask task) =>
            (own.Asset ?? task.Asset) == task.Asset && (own.Task ?? task.Task) == task.Task && (own.FailureMode is null || own.FailureMode == task.FailureMode || own.FailureMode == task.Indicator);
    }

    // The tasks that are still open; where none is, those that a repeat of the report would be about.
    private List<int> Among(List<(int Index, OrderTask Item)> tasks) =>
        new[] { tasks.FindAll(each => each.Item.Result is null), tasks.FindAll(each => each.Item.Result?.Time == Time), tasks }
            .First(some => some.Count > 0)
            .ConvertAll(each => each.Index);
}
