using Rams.Contracts.Plans;
using Rams.Contracts.Work;

namespace Rams.Dashboard.Schedule;

/// <summary>Finds the order that already asks for a scheduled task.</summary>
internal sealed class OpenOrders(IEnumerable<WorkOrder> orders)
{
    private readonly ILookup<string, (WorkOrder Order, OrderTask Task)> byAsset = orders
        .SelectMany(order => order.Tasks.Where(task => task.Result is null), (order, task) => (order, task))
        .ToLookup(each => each.task.Asset);

    public WorkOrder? Of(ScheduledTask task) =>
        task.Task.AsWork() is { } work ? byAsset[task.Asset].FirstOrDefault(each => each.Task.Answers(work, task.FailureMode)).Order : null;
}
