namespace Rams.Contracts.Deliveries;

/// <summary>A route in short, for lists.</summary>
internal static class RouteWords
{
    public static string Carries(this AlertRoute route)
    {
        var what = route.WorkOrders ? "Work orders" : route.Match?.MinSeverity is { } least ? $"Alerts from the severity {RamsJson.Name(least)}" : "All alerts";
        var filters = new[] { route.Match?.Kinds?.Select(RamsJson.Name), route.Match?.Classes, route.Match?.Lines, route.Match?.Sites }.OfType<IEnumerable<string>>();
        return string.Join("; ", filters.Select(names => string.Join(" or ", names)).Prepend(what));
    }

    public static IEnumerable<string> TargetNames(this AlertRoute route) => route.Targets.Concat(route.Escalation?.Targets ?? [])
        .Select(target => target.Format is null or WebhookFormat.Rams ? target.Name : $"{target.Name} ({target.Format})");
}
