using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Formats.Documents;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Orders;

internal static class OrderEndpoints
{
    private const string Source = "inspection";

    public static void MapOrders(this RouteGroupBuilder api)
    {
        var orders = api.MapGroup("/work-orders").WithTags("Work");
        orders.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List work orders, the newest first");
        orders.MapPost("", PostAsync).Accepts<OrderRequest>("application/json").ProducesProblem(StatusCodes.Status409Conflict).RequireRole(Role.Operate)
            .WithSummary("Order tasks, or work on alerts; the same externalId again is the same order");
        orders.MapPost("/updates", UpdateAsync).Accepts<OrderUpdate[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate)
            .WithSummary("Change orders' numbers, owners, dates and statuses, or report their work as done");
        orders.MapGet("/{id}", GetAsync).ProducesProblem(StatusCodes.Status404NotFound).RequireRole(Role.Read).WithSummary("Get an order by its id or its external number");
        orders.MapPost("/{id}/complete", CompleteAsync).Accepts<Completion>("application/json").RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Complete an order, whole or in part, which writes its maintenance records and readings; doing so again changes nothing");
    }

    /// <summary>A row for each task, as an import takes it back.</summary>
    public static IEnumerable<OrderUpdate> RowsOf(WorkOrder order) => order.Tasks.Select(task => new OrderUpdate
    {
        Order = order.Id,
        ExternalId = order.ExternalId,
        Status = order.Status,
        Owner = order.Owner,
        Planned = order.Date,
        Time = task.Result?.Time,
        Asset = task.Asset,
        FailureMode = task.FailureMode,
        Task = task.Task,
        Finding = task.Result?.Finding,
        Activity = task.Result?.Activity,
        Cost = task.Result?.Cost,
        Hours = task.Result?.Hours,
        Note = task.Result?.Note,
    });

    private static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no work order {Wording.Quote(id)}. Check the id in the list of work orders.");

    private static Results<Ok<WorkOrder>, ProblemHttpResult> ReplyTo(OrderOutcome outcome) => outcome.Conflict is { } conflict
        ? TypedResults.Problem(conflict, statusCode: StatusCodes.Status409Conflict, extensions: new Dictionary<string, object?> { ["id"] = outcome.Order.Id })
        : TypedResults.Ok(outcome.Order);

    private static async Task<Results<Ok<WorkOrder>, ProblemHttpResult>> PostAsync(HttpRequest request, ClaimsPrincipal caller, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var asked = await request.ReadDocumentAsync<OrderRequest>();
        var tasks = OrderRules.TasksOf(asked, await store.CatalogAsync(cancellation));
        return ReplyTo(await store.WriteAsync(
            async tx =>
            {
                tasks.ForEach(task => tx.Catalog.RequireAsset(task.Asset, "tasks"));
                var book = new OrderBook(tx, caller.Identity?.Name);
                var outcome = await book.CreateAsync(asked, tasks);
                book.Publish();
                return outcome;
            },
            cancellation));
    }

    private static async Task<Results<Ok<WorkOrder>, ProblemHttpResult>> CompleteAsync(string id, HttpRequest request, ClaimsPrincipal caller, ReadingLog log)
    {
        var report = await request.ReadBytesAsync() is { Count: > 0 } body ? Document.ReadJson<Completion>(body) : new Completion();
        var outcome = await log.RecordWithinAsync(async (tx, record) =>
        {
            if (await OrderRow.FindAsync(tx.Db, id, tx.Cancellation) is not { } row)
            {
                return null;
            }

            var book = new OrderBook(tx, caller.Identity?.Name);
            var completed = await book.CompleteAsync(row, report, report.Readings is [_, ..] readings ? time => StoreAsync(readings, row.Order, time, record) : null);
            book.Publish();
            return completed;
        });
        return outcome is null ? Unknown(id) : ReplyTo(outcome);
    }

    private static async Task StoreAsync(IReadOnlyList<OrderReading> readings, WorkOrder order, DateTimeOffset time, Func<IReadOnlyList<ReadingRow>, Task<Tally>> record)
    {
        var only = order.Tasks.DistinctBy(task => task.Asset).ToList() is [var one] ? one.Asset : null;
        var rows = readings.Select((reading, index) =>
        {
            var tag = reading.Asset ?? only ?? throw new InvalidInputException($"readings[{index}].asset", "It is missing, and the order has several assets. Name one.");
            return new ReadingRow(index + 1, index + 1, new Reading(tag, reading.Indicator, time, reading.Value, reading.Usage, Source) { Unit = reading.Unit }, null);
        });
        if ((await record([.. rows])).ToResult().Rejected is [_, ..] rejected)
        {
            throw new InvalidInputException([.. rejected.Select(row => new InputProblem($"readings[{row.Row - 1}]", row.Reason))]);
        }
    }

    private static async Task<IResult> UpdateAsync(HttpRequest request, ClaimsPrincipal caller, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<OrderUpdate>(await request.ReadBytesAsync())).ToList();
        await store.WriteAsync(tx => new OrderBook(tx, caller.Identity?.Name).UpdateAllAsync(rows, tally), cancellation);
        return IntakeReply.For("work order", tally.ToResult());
    }

    private static async Task<Results<Ok<WorkOrder>, ProblemHttpResult>> GetAsync(string id, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await OrderRow.FindAsync(db, id, cancellation) is { } row ? TypedResults.Ok(row.Order) : Unknown(id);
    }

    private static async Task<Page<WorkOrder>> ListAsync(
        ServiceStore<IngestionDb> store,
        string? asset,
        string? externalId,
        string? status,
        string? active,
        string? owner,
        string? programme,
        [AsParameters] AssetScope scope,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        var (wanted, isOpen, after) = (QueryValues.Enum<OrderStatus>(nameof(status), status), QueryValues.Flag(nameof(active), active), page.Cursor<Position?>());
        await using var db = store.Open();
        var inScope = await scope.TagsAsync(db, cancellation);
        var ofAssets = db.Set<OrderAsset>().WhereGiven(asset, each => each.Asset == asset).WhereGiven(inScope, each => inScope!.Contains(each.Asset)).Select(each => each.Order);
        var (time, id) = after.GetValueOrDefault();
        var owners = string.IsNullOrEmpty(owner) ? [] : await db.Set<OrderRow>().Select(row => row.Owner).Distinct().ToListAsync(cancellation);

        // In memory, because SQLite folds the case of ASCII letters only.
        owners.RemoveAll(name => !string.Equals(name, owner, StringComparison.OrdinalIgnoreCase));
        var rows = await db.Set<OrderRow>()
            .WhereGiven(string.IsNullOrEmpty(asset) ? inScope : ofAssets, row => ofAssets.Contains(row.Id))
            .WhereGiven(externalId, row => row.ExternalId == externalId)
            .WhereGiven(wanted, row => row.Status == wanted)
            .WhereGiven(isOpen, row => (row.Status != OrderStatus.Done && row.Status != OrderStatus.Cancelled) == isOpen)
            .WhereGiven(owner, row => owners.Contains(row.Owner))
            .WhereGiven(programme, row => row.Programme == programme)
            .WhereGiven(id, row => row.CreatedAt < time || (row.CreatedAt == time && row.Id.CompareTo(id) > 0))
            .OrderByDescending(row => row.CreatedAt).ThenBy(row => row.Id)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row.Order, row => new Position(row.CreatedAt, row.Id));
    }

    private readonly record struct Position(DateTimeOffset CreatedAt, string Id);
}
