using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Notification.Deliveries.Sending;

internal static class DeliveryEndpoints
{
    public static void MapDeliveryEndpoints(this RouteGroupBuilder deliveries)
    {
        deliveries.MapGet("", ListAsync).WithSummary("List deliveries, newest first");
        var one = deliveries.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", GetAsync).WithSummary("Get one delivery");
        one.MapGet("/message", GetMessageAsync).WithSummary("Get what a delivery says");
        one.MapPost("/retry", RetryAsync).WithSummary("Send a delivery again now, under the same id");
    }

    private static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no delivery with id '{id}'. List them at /api/v1/deliveries.");

    private static Task<DeliveryRow?> FindAsync(NotificationDb db, string id, CancellationToken cancellation) =>
        db.Set<DeliveryRow>().SingleOrDefaultAsync(row => row.Id == id, cancellation);

    private static async Task<Page<Delivery>> ListAsync(
        ServiceStore<NotificationDb> store, string? route, string? target, string? state, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var wantedState = QueryValues.Enum<DeliveryState>(nameof(state), state);
        var before = page.Cursor<long?>();
        await using var db = store.Open();
        var rows = await db.Set<DeliveryRow>()
            .WhereGiven(route, row => row.Route == route)
            .WhereGiven(target, row => row.Target == target)
            .WhereGiven(wantedState, row => row.State == wantedState)
            .WhereGiven(before, row => row.Number < before)
            .OrderByDescending(row => row.Number)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row.ToDelivery(), row => row.Number);
    }

    private static async Task<Results<Ok<Delivery>, ProblemHttpResult>> GetAsync(string id, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await FindAsync(db, id, cancellation) is { } row ? TypedResults.Ok(row.ToDelivery()) : Unknown(id);
    }

    private static async Task<Results<Ok<DeliveryMessage>, ProblemHttpResult>> GetMessageAsync(string id, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await FindAsync(db, id, cancellation) is { } found
            ? TypedResults.Ok((await db.Set<MessageRow>().SingleAsync(row => row.Number == found.Number, cancellation)).Message)
            : Unknown(id);
    }

    private static async Task<Results<Ok<Delivery>, ProblemHttpResult>> RetryAsync(
        string id, ServiceStore<NotificationDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var restarted = await store.WriteAsync(
            async tx =>
            {
                var row = (await FindAsync(tx.Db, id, cancellation))?.Started(now);
                if (row is not null)
                {
                    await tx.UpsertAsync([row]);
                    await tx.ResumeAsync(row.Route, row.Target, now);
                }

                return row;
            },
            cancellation);
        return restarted is null ? Unknown(id) : TypedResults.Ok(restarted.ToDelivery());
    }
}
