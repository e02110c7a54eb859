using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.Deliveries.Grouping;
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
    }

    public static Task<RouteRow?> FindRouteAsync(this NotificationDb db, string name, CancellationToken cancellation) =>
        db.Set<RouteRow>().SingleOrDefaultAsync(row => row.Name == name, cancellation);

    private static ProblemHttpResult Unknown(string name) => Problems.NotFound($"There is no route named '{name}'. List them at /api/v1/routes.");

    /// <summary>Without its secrets, and with a warning if a misspelt class, line or site keeps it silent.</summary>
    private static async Task<AlertRoute> ShownAsync(NotificationDb db, AlertRoute route, CancellationToken cancellation)
    {
        var (classes, lines, sites) = (route.Match?.Classes, route.Match?.Lines, route.Match?.Sites);
        var assets = db.Set<AssetEntry>().Where(entry => !entry.IsRetired)
            .WhereGiven(classes, entry => classes!.Contains(entry.Class))
            .WhereGiven(lines, entry => lines!.Contains(entry.Line!))
            .Select(entry => entry.Definition);
        var isMet = (classes ?? lines ?? sites) is null
            || classes?.Contains("system") is true
            || await assets.AsAsyncEnumerable().AnyAsync(asset => sites?.Contains(asset.Location?.Site) != false, cancellation);
        return route.WithoutSecrets() with { Warning = isMet ? null : "No asset in service has the classes, lines and sites that it matches, so it sends nothing. Check their spelling." };
    }

    private static async Task<Page<AlertRoute>> ListAsync(ServiceStore<NotificationDb> store, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        await using var db = store.Open();
        var rows = await db.Set<RouteRow>().WhereGiven(after, row => row.Name.CompareTo(after) > 0).OrderBy(row => row.Name).Take(page.Size + 1).ToListAsync(cancellation);
        var listed = page.ToPage(rows, row => row.Route, row => row.Name);
        return listed with { Items = await listed.Items.ToAsyncEnumerable().Select((route, token) => new ValueTask<AlertRoute>(ShownAsync(db, route, token))).ToListAsync(cancellation) };
    }

    private static async Task<Results<Ok<AlertRoute>, ProblemHttpResult>> GetAsync(string name, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.FindRouteAsync(name, cancellation) is { } row ? TypedResults.Ok(await ShownAsync(db, row.Route, cancellation)) : Unknown(name);
    }

    private static async Task<AlertRoute> PutAsync(
        string name, HttpRequest request, ServiceStore<NotificationDb> store, MailSender mail, TimeProvider clock, CancellationToken cancellation)
    {
        var given = await request.ReadDocumentAsync<AlertRoute>();
        return await store.WriteAsync(
            async tx =>
            {
                var stored = await tx.Db.FindRouteAsync(name, cancellation);
                var route = given.Completed(name, stored?.Route) with { Warning = null };
                if (new RouteRules(mail.IsConfigured).Check(name, route) is [_, ..] problems)
                {
                    throw new InvalidInputException(problems);
                }

                await tx.UpsertAsync([new RouteRow(name, stored?.Position ?? await tx.Db.LastChangeIdAsync(cancellation), route)]);
                await DropOtherTargetsAsync(tx, name, [.. route.AllTargets().Select(target => target.Name)]);
                await tx.HurryAsync(name, target: null, clock.GetUtcNow());
                return await ShownAsync(tx.Db, route, cancellation);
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
                await tx.HurryAsync(name, target: null, now);
                foreach (var target in row.Route.AllTargets())
                {
                    deliveries.Add(await tx.EnqueueAsync(new(DeliveryQueue.NewId(), name, target.Name, DeliveryReason.Test, now, [], 0)));
                }

                return deliveries;
            },
            cancellation);
        return queued is null ? Unknown(name) : TypedResults.Accepted((string?)null, new Page<Delivery>(queued, null));
    }

    private static async Task DropOtherTargetsAsync(Transaction<NotificationDb> tx, string route, List<string> kept)
    {
        await tx.Db.Set<NoticeRow>().Where(row => row.Route == route && !kept.Contains(row.Target)).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.PendingDeliveries()
            .Where(row => row.Route == route && !kept.Contains(row.Target))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, DeliveryState.Cancelled), tx.Cancellation);
    }
}
