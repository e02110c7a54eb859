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

    public static bool Matches(this AlertRoute route, Alert alert) => route.Match is not { } match || (
        !(alert.Severity < match.MinSeverity)
        && match.Kinds?.Contains(alert.Kind) != false
        && match.Classes?.Contains(alert.Class) != false
        && match.Lines?.Contains(alert.Line) != false
        && match.Sites?.Contains(alert.Site) != false);

    public static AlertRoute WithoutSecrets(this AlertRoute route) => route.WithSecrets(_ => null);

    /// <summary>Fills in the defaults, and the secrets that <paramref name="stored"/> has for the same receivers.</summary>
    public static AlertRoute Completed(this AlertRoute route, string name, AlertRoute? stored) =>
        (route with { Name = route.Name ?? name, GroupWait = route.GroupWait ?? DefaultWait, GroupInterval = route.GroupInterval ?? DefaultInterval })
        .WithSecrets(target => target.Secret ?? (stored?.FindTarget(target.Name) is { } known && known.Url == target.Url ? known.Secret : null));

    private static AlertRoute WithSecrets(this AlertRoute route, Func<RouteTarget, string?> secret)
    {
        return route with { Targets = Apply(route.Targets), Escalation = route.Escalation is { } next ? next with { Targets = Apply(next.Targets) } : null };

        RouteTarget[] Apply(IEnumerable<RouteTarget> targets) => [.. targets.Select(target => target.WithSecret(secret(target)))];
    }
}
