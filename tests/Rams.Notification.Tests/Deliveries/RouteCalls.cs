using System.Net.Http.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Deliveries;
using Rams.Formats.Documents;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.Deliveries.Sending;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

/// <summary>The steps that tests of the route <c>operations</c> share.</summary>
internal static class RouteCalls
{
    public static async Task PutRouteAsync(this NotificationHost host, object route)
    {
        using var reply = await host.Client.PutAsJsonAsync("routes/operations", route);
        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync());
    }

    /// <summary>Routes every alert to one target, without waiting for others.</summary>
    public static Task RouteToAsync(this NotificationHost host, object target) =>
        host.PutRouteAsync(new { targets = new[] { target }, groupWait = "0 s", groupInterval = "0 s" });

    /// <summary>Stores such a route as 0.2.0 did, with its secrets in clear.</summary>
    public static async Task StoreInClearAsync(this NotificationHost host, RouteTarget target)
    {
        var route = Document.ReadYaml<AlertRoute>("{name: operations, targets: [], groupWait: 0 s, groupInterval: 0 s}") with { Targets = [target] };
        await host.Store.WriteAsync(
            async tx => await tx.UpsertAsync([new RouteRow("operations", await tx.Db.Changes.MaxAsync(row => (long?)row.Id) ?? 0, route)]), CancellationToken.None);
    }

    public static async Task<int> DueDeliveriesAsync(this NotificationHost host, DateTimeOffset time)
    {
        await using var db = host.Store.Open();
        return await db.DueDeliveries(time).CountAsync();
    }

    public static Task<AlertRoute> RouteAsync(this NotificationHost host) => host.GetAsync<AlertRoute>("routes/operations");

    public static Task RaiseAsync(this NotificationHost host, string asset) => host.HandleAsync(Changed(1, Wear(asset, 3, Spell(2, Zone.Failure))));

    /// <summary>Waits until so many deliveries meet the condition.</summary>
    public static async Task<Delivery> DeliveryAsync(this NotificationHost host, Func<Delivery, bool> condition, int count = 1)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (true)
        {
            if ((await host.GetAsync<Page<Delivery>>("deliveries")).Items.Where(condition).ElementAtOrDefault(count - 1) is { } found)
            {
                return found;
            }

            await Task.Delay(20, deadline.Token);
        }
    }

    public static Task<Delivery> DeliveryAsync(this NotificationHost host, int attempts) => host.DeliveryAsync(delivery => delivery.Attempts == attempts);
}
