using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Routes;

/// <summary>What a route means.</summary>
internal static class RouteParts
{
    public static readonly Quantity DefaultWait = new(10, "s");
    public static readonly Quantity DefaultInterval = new(1, "min");

    public static TimeSpan Span(this Quantity duration) => TimeSpan.FromMilliseconds(Math.Round(duration.InDays() * TimeSpan.MillisecondsPerDay));

    public static IEnumerable<RouteTarget> AllTargets(this AlertRoute route) => route.Targets.Concat(route.Escalation?.Targets ?? []);

    public static RouteTarget? FindTarget(this AlertRoute route, string name) => route.AllTargets().FirstOrDefault(target => target.Name == name);

    public static bool Matches(this AlertRoute route, Alert alert) => !route.WorkOrders && (route.Match is not { } match || (
        !(alert.Severity < match.MinSeverity)
        && match.Kinds?.Contains(alert.Kind) != false
        && match.Classes?.Contains(alert.Class) != false
        && match.Lines?.Contains(alert.Line) != false
        && match.Sites?.Contains(alert.Site) != false));

    /// <summary>True where an asset of an order meets the route's classes, lines and sites.</summary>
    public static bool Matches(this AlertRoute route, Asset? asset) => route.WorkOrders && (route.Match is not { } match || (
        match.Classes?.Contains(asset?.Class) != false
        && match.Lines?.Contains(asset?.Location?.Line) != false
        && match.Sites?.Contains(asset?.Location?.Site) != false));

    public static AlertRoute WithoutSecrets(this AlertRoute route) =>
        route.WithTargets(target => target.WithUrl(target.IsChat ? null : target.Url).WithSecret(null).WithHeaders((_, _) => ""));

    /// <summary>Fills in the defaults, and the secrets, chat addresses and headers' values that <paramref name="stored"/> has for the same receivers.</summary>
    public static AlertRoute Completed(this AlertRoute route, string name, AlertRoute? stored) =>
        (route with { Name = route.Name ?? name, GroupWait = route.GroupWait ?? DefaultWait, GroupInterval = route.GroupInterval ?? DefaultInterval }).WithTargets(target =>
        {
            var named = stored?.FindTarget(target.Name);
            var url = target.Url ?? (target.IsChat && named?.Format == target.Format ? named?.Url : null);
            var known = named?.Url == url ? named : null;
            return target.WithUrl(url).WithSecret(target.Secret ?? known?.Secret).WithHeaders((header, value) => value.Length > 0 ? value : known?.Headers?.GetValueOrDefault(header) ?? "");
        });

    public static AlertRoute WithTargets(this AlertRoute route, Func<RouteTarget, RouteTarget> change) => route with
    {
        Targets = [.. route.Targets.Select(change)],
        Escalation = route.Escalation is { } next ? next with { Targets = [.. next.Targets.Select(change)] } : null,
    };
}
