using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Grouping;
using Rams.Notification.Deliveries.Secrets;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries.Routes;

internal static class RouteEndpoints
{
    public static void MapRouteEndpoints(this RouteGroupBuilder routes)
    {
        routes.MapGet("", ListAsync).WithSummary("List routes, by name");
        routes.MapPut("/{name}", PutAsync).Accepts<AlertRoute>("application/json").WithSummary("Create or replace a route");
        var one = routes.MapGroup("/{name}").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("", GetAsync).WithSummary("Get a route, without its secrets");
        one.MapDelete("", DeleteAsync).WithSummary("Delete a route and cancel its pending deliveries");
        one.MapPost("/test", TestAsync).WithSummary("Send a test message to each target of a route");
        one.MapPost("/resume", ResumeAsync).WithSummary("Resume the stopped targets of a route, and send them what they missed");
    }

    public static Task<RouteRow?> FindRouteAsync(this NotificationDb db, string name, CancellationToken cancellation) =>
        db.Set<RouteRow>().SingleOrDefaultAsync(row => row.Name == name, cancellation);

    private static ProblemHttpResult Unknown(string name) => Problems.NotFound($"There is no route named '{name}'. List them at /api/v1/routes.");

    private static async Task<Page<AlertRoute>> ListAsync(ServiceStore<NotificationDb> store, RouteSecrets secrets, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        await using var db = store.Open();
        var rows = await db.Set<RouteRow>().WhereGiven(after, row => row.Name.CompareTo(after) > 0).OrderBy(row => row.Name).Take(page.Size + 1).ToListAsync(cancellation);
        var listed = page.ToPage(rows, row => row, row => row.Name);
        var shown = listed.Items.ToAsyncEnumerable().Select((row, token) => new ValueTask<AlertRoute>(db.ShownAsync(row, secrets, token)));
        return new Page<AlertRoute>(await shown.ToListAsync(cancellation), listed.Next);
    }

    private static async Task<Results<Ok<AlertRoute>, ProblemHttpResult>> GetAsync(
        string name, ServiceStore<NotificationDb> store, RouteSecrets secrets, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.FindRouteAsync(name, cancellation) is { } row ? TypedResults.Ok(await db.ShownAsync(row, secrets, cancellation)) : Unknown(name);
    }

    private static async Task<AlertRoute> PutAsync(
        string name, HttpRequest request, ServiceStore<NotificationDb> store, RouteSecrets secrets, MailSender mail, TimeProvider clock, CancellationToken cancellation)
    {
        var given = await request.ReadDocumentAsync<AlertRoute>();
        return await store.WriteAsync(
            async tx =>
            {
                var stored = await tx.Db.FindRouteAsync(name, cancellation);
                var route = given.Completed(name, stored is null ? null : secrets.Open(stored)) with { Warning = null, Stopped = null };
                if (new RouteRules(mail.IsConfigured).Check(name, route) is [_, ..] problems)
                {
                    throw new InvalidInputException(problems);
                }

                var row = secrets.Seal(name, stored?.Position ?? await tx.Db.LastChangeIdAsync(cancellation), route);
                await tx.UpsertAsync([row]);
                await DropOtherTargetsAsync(tx, name, [.. route.AllTargets()]);
                await tx.ResumeAsync(name, target: null, clock.GetUtcNow());
                return await tx.Db.ShownAsync(row, secrets, cancellation);
            },
            cancellation);
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> DeleteAsync(string name, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        var deleted = await store.WriteAsync(
            async tx =>
            {
                await DropOtherTargetsAsync(tx, name, []);
                await tx.Db.Set<WatchRow>().Where(row => row.Route == name).ExecuteDeleteAsync(cancellation);
                return await tx.Db.Set<RouteRow>().Where(row => row.Name == name).ExecuteDeleteAsync(cancellation);
            },
            cancellation);
        return deleted > 0 ? TypedResults.NoContent() : Unknown(name);
    }

    private static async Task<Results<Accepted<Page<Delivery>>, ProblemHttpResult>> TestAsync(
        string name, ServiceStore<NotificationDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        var queued = await store.WriteAsync(
            async tx =>
            {
                if (await tx.Db.FindRouteAsync(name, cancellation) is not { } row)
                {
                    return null;
                }

                var (now, deliveries) = (clock.GetUtcNow(), new List<Delivery>());
                await tx.ResumeAsync(name, target: null, now);
                foreach (var target in row.Route.AllTargets())
                {
                    deliveries.Add(await tx.EnqueueAsync(new(DeliveryQueue.NewId(), name, target.Name, DeliveryReason.Test, now, [], 0)));
                }

                return deliveries;
            },
            cancellation);
        return queued is null ? Unknown(name) : TypedResults.Accepted((string?)null, new Page<Delivery>(queued, null));
    }

    private static async Task<Results<Ok<AlertRoute>, ProblemHttpResult>> ResumeAsync(
        string name, ServiceStore<NotificationDb> store, RouteSecrets secrets, TimeProvider clock, CancellationToken cancellation)
    {
        await store.WriteAsync(tx => tx.ResumeAsync(name, target: null, clock.GetUtcNow()), cancellation);
        return await GetAsync(name, store, secrets, cancellation);
    }

    private static async Task DropOtherTargetsAsync(Transaction<NotificationDb> tx, string route, List<RouteTarget> targets)
    {
        var (kept, alertmanagers) = (targets.ConvertAll(target => target.Name), FiringAlerts.TargetsOf(targets));
        await tx.Db.Set<FiringRow>().Where(row => row.Route == route && !alertmanagers.Contains(row.Target)).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.Stops(route, target: null).Where(row => !kept.Contains(row.Target)).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.Set<NoticeRow>().Where(row => row.Route == route && !kept.Contains(row.Target)).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.PendingDeliveries()
            .Where(row => row.Route == route && !kept.Contains(row.Target))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, DeliveryState.Cancelled), tx.Cancellation);
    }
}
