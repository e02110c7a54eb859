using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Orders;

/// <summary>What became of a message about an order.</summary>
/// <param name="Conflict">Set where the message disagreed with the order, which then notes that and is otherwise as it was.</param>
internal sealed record OrderOutcome(WorkOrder Order, bool IsNews, string? Conflict = null);

/// <summary>Makes and changes work orders in one transaction. The same message again changes nothing.</summary>
internal sealed class OrderBook(Transaction<IngestionDb> tx, string? caller)
{
    private const int ConflictsKept = 20;
    private const int OrdersPerEvent = 2;

    private readonly Dictionary<string, WorkOrder> changed = [];

    public async Task<OrderOutcome> CreateAsync(OrderRequest request, List<OrderTask> tasks)
    {
        var fingerprint = RecordRules.IdOf(request with { Tasks = [] }, Sorted(tasks));
        var (rows, externalId) = (tx.Db.Set<OrderRow>(), request.ExternalId);
        var known = externalId is null
            ? (await rows.Where(row => row.Fingerprint == fingerprint).ToListAsync(tx.Cancellation)).Find(row => row.Order.IsOpen())
            : await rows.SingleOrDefaultAsync(row => row.ExternalId == externalId, tx.Cancellation);
        if (known is not null)
        {
            var differs = known.Fingerprint == fingerprint ? null
                : !Sorted(tasks).SequenceEqual(Sorted(known.Order.Tasks)) ? "other tasks"
                : (request.Owner ?? known.Owner, request.Date ?? known.Order.Date) != (known.Owner, known.Order.Date) ? "another owner or date"
                : null;
            return differs is null
                ? new(known.Order, IsNews: false)
                : await ObjectAsync(known, $"The order was sent again with {differs}. Send an update to change its owner or date, or give other work a number of its own.");
        }

        var order = new WorkOrder
        {
            Id = RecordRules.IdOf(fingerprint, tx.Revision),
            ExternalId = externalId,
            Status = OrderStatus.Open,
            Owner = request.Owner,
            Date = request.Date,
            Note = request.Note,
            Programme = request.Programme,
            Tasks = tasks,
            Conflicts = [.. (await OverlapsAsync(tasks)).Take(ConflictsKept)],
            CreatedAt = tx.Now,
            CreatedBy = caller,
        };
        return await SaveAsync(OrderRow.Of(order, fingerprint), order);
    }

    /// <param name="storeReadings">Is given the time of the work, once the report is known to stand.</param>
    /// <exception cref="InvalidInputException">The report has a fault. Nothing of it was stored.</exception>
    public async Task<OrderOutcome> CompleteAsync(OrderRow row, Completion report, Func<DateTimeOffset, Task>? storeReadings = null)
    {
        var completion = new OrderCompletion(row.Order, report, tx.Now, caller);
        if (completion.Conflict is { } conflict)
        {
            return await ObjectAsync(row, conflict);
        }

        var isNews = completion.Completed.Count > 0;
        await (storeReadings is not null && (isNews || report.Time is not null) ? storeReadings(completion.Time) : Task.CompletedTask);
        if (!isNews)
        {
            return new(row.Order, IsNews: false);
        }

        var (records, tasks) = (new OrderRecords(tx, row.Order), row.Order.Tasks.ToArray());
        foreach (var (index, result) in completion.Completed)
        {
            tasks[index] = tasks[index] with { Result = await records.WithActivityAsync(tasks[index], result) };
        }

        await records.WriteAsync(completion.Completed.ConvertAll(each => tasks[each.Index]));
        return await SaveAsync(row, row.Order with { Tasks = tasks, Status = Array.TrueForAll(tasks, task => task.Result is not null) ? OrderStatus.Done : OrderStatus.PartlyDone });
    }

    /// <exception cref="InvalidInputException">The update has a fault. Nothing of it was stored.</exception>
    public async Task<OrderOutcome> UpdateAsync(OrderUpdate update)
    {
        var row = await OrderRow.FindAsync(tx.Db, update.Order, tx.Cancellation)
            ?? throw new InvalidInputException("order", $"{Wording.Quote(update.Order)} is neither the id nor the external number of an order. Check it.");
        RecordRules.Refuse(OrderRules.HeadFault(update.ExternalId, update.Owner, update.Planned, "planned", update.Note));
        var reportsWork = update.Time is not null || update.Status == OrderStatus.Done;
        RecordRules.Refuse(!reportsWork && update is not { Finding: null, Cost: null, Hours: null, Activity: null } ? "time: It is missing. A finding, activity, cost or hours needs the time of the work." : null);
        if (await DisagreementAsync(row.Order, update, reportsWork) is { } conflict)
        {
            return await ObjectAsync(row, conflict);
        }

        var outcome = reportsWork ? await CompleteAsync(row, CompletionOf(update)) : new OrderOutcome(row.Order, IsNews: false);
        var order = outcome.Order;
        var isStarted = order.Tasks.Any(task => task.Result is not null);
        var updated = order with
        {
            ExternalId = update.ExternalId ?? order.ExternalId,
            Owner = update.Owner ?? order.Owner,
            Date = update.Planned ?? order.Date,
            Note = reportsWork ? order.Note : update.Note ?? order.Note,
            Status = order.Status == OrderStatus.Done || update.Status is null or OrderStatus.Done or OrderStatus.PartlyDone ? order.Status
                : isStarted && update.Status != OrderStatus.Cancelled ? OrderStatus.PartlyDone
                : update.Status.Value,
        };
        return outcome.Conflict is not null || updated == order ? outcome : await SaveAsync(row, updated);
    }

    /// <summary>Takes rows of updates, and counts them in a tally.</summary>
    public async Task UpdateAllAsync(IEnumerable<(int Row, OrderUpdate Value)> rows, Tally tally)
    {
        foreach (var (row, update) in rows)
        {
            try
            {
                var outcome = await UpdateAsync(update);
                Count(outcome, row, tally);
            }
            catch (InvalidInputException invalid)
            {
                tally.Reject(row, invalid.Message);
            }
        }

        Publish();
    }

    /// <summary>Has the orders of some assets follow a new name.</summary>
    public async Task RewriteAsync(string[] tags, Func<OrderTask, OrderTask> rewrite)
    {
        foreach (var row in await OrderRow.Of(tx.Db, tags).ToListAsync(tx.Cancellation))
        {
            var tasks = row.Order.Tasks.Select(task => tags.Contains(task.Asset) ? rewrite(task) : task).ToList();
            if (!tasks.SequenceEqual(row.Order.Tasks))
            {
                await tx.Db.Set<OrderAsset>().Where(each => each.Order == row.Id).ExecuteDeleteAsync(tx.Cancellation);
                await SaveAsync(row, row.Order with { Tasks = tasks });
            }
        }

        Publish();
    }

    /// <summary>Tells the other services of what has changed, once for each order.</summary>
    public void Publish()
    {
        foreach (var orders in changed.Values.Chunk(OrdersPerEvent))
        {
            tx.Publish(new WorkOrdersChanged(tx.Revision, orders), Partitions.All, isUrgent: false);
        }

        changed.Clear();
    }

    private static void Count(OrderOutcome outcome, int row, Tally tally)
    {
        if (outcome.Conflict is { } conflict)
        {
            tally.Reject(row, $"Conflict: {conflict}");
        }
        else if (outcome.IsNews)
        {
            tally.Accept();
        }
        else
        {
            tally.Duplicate();
        }
    }

    private static List<string> Sorted(IEnumerable<OrderTask> tasks) => [.. tasks.Select(task => $"{task.Asset}\0{task.FailureMode}\0{task.Task}").Order(StringComparer.Ordinal)];

    private static Completion CompletionOf(OrderUpdate update) => new()
    {
        Time = update.Time,
        Finding = update.Finding,
        Activity = update.Activity,
        Cost = update.Cost,
        Hours = update.Hours,
        Note = update.Note,
        Tasks = update is { Asset: null, FailureMode: null, Task: null } ? null : [new TaskReport { Asset = update.Asset, FailureMode = update.FailureMode, Task = update.Task }],
    };

    private async Task<string?> DisagreementAsync(WorkOrder order, OrderUpdate update, bool reportsWork) => update switch
    {
        { ExternalId: { } number } when (order.ExternalId ?? number) != number =>
            $"It was given the number {Wording.Quote(number)}, but has {Wording.Quote(order.ExternalId ?? "")}. Check whether the maintenance system holds it twice.",
        { ExternalId: { } number } when order.ExternalId is null && await tx.Db.Set<OrderRow>().AnyAsync(row => row.ExternalId == number, tx.Cancellation) =>
            $"It was given the number {Wording.Quote(number)}, which another order has. Give it one of its own.",
        { Status: { } status and not (OrderStatus.Done or OrderStatus.PartlyDone) } when order.Status == OrderStatus.Done && !reportsWork =>
            $"It was set to {RamsJson.Name(status)}, but it is done. If the work was not done, withdraw its maintenance records and make a new order.",
        _ => null,
    };

    private async Task<IEnumerable<OrderConflict>> OverlapsAsync(List<OrderTask> tasks)
    {
        var (tags, wanted) = (tasks.Select(task => task.Asset).Distinct().ToArray(), tasks.Select(task => (task.Asset, task.FailureMode, task.Task)).ToHashSet());
        var open = await OrderRow.Of(tx.Db, tags).Where(row => row.Status != OrderStatus.Done && row.Status != OrderStatus.Cancelled).Select(row => row.Order).ToListAsync(tx.Cancellation);
        return from other in open
               let twice = other.Tasks.FirstOrDefault(task => task.Result is null && wanted.Contains((task.Asset, task.FailureMode, task.Task)))
               where twice is not null
               select new OrderConflict(tx.Now, caller, $"The task on {Wording.Quote(twice.Asset)} is also in the open order {other.ExternalId ?? other.Id}. Unless both are meant, cancel one.");
    }

    // A conflict is no change of the order, so nobody downstream is told.
    private async Task<OrderOutcome> ObjectAsync(OrderRow row, string reason)
    {
        var order = row.Order.Conflicts.Any(conflict => conflict.Reason == reason)
            ? row.Order
            : row.Order with { Conflicts = [.. row.Order.Conflicts.TakeLast(ConflictsKept - 1), new OrderConflict(tx.Now, caller, reason)] };
        await tx.UpsertAsync([row with { Order = order }]);
        return new(order, IsNews: false, reason);
    }

    private async Task<OrderOutcome> SaveAsync(OrderRow row, WorkOrder order)
    {
        changed[order.Id] = order = order with { ChangedAt = tx.Now, ChangedBy = caller };
        await tx.UpsertAsync([OrderRow.Of(order, row.Fingerprint)]);
        await tx.UpsertAsync(order.Tasks.Select(task => new OrderAsset(task.Asset, order.Id)).Distinct());
        return new(order, IsNews: true);
    }
}
