using Microsoft.AspNetCore.Components;
using Rams.Dashboard.Api;

namespace Rams.Dashboard.History;

/// <summary>A page whose address narrows the records to a class, a branch of the hierarchy and a span of days.</summary>
public abstract class ScopedPage : ComponentBase
{
    [SupplyParameterFromQuery]
    public string? Class { get; set; }

    [SupplyParameterFromQuery]
    public string? Under { get; set; }

    [SupplyParameterFromQuery]
    public string? From { get; set; }

    [SupplyParameterFromQuery]
    public string? To { get; set; }

    /// <summary>The route with these filters. The last day counts whole.</summary>
    protected string Scoped(string route, params (string Name, object? Value)[] filters) => PlatformApi.Route(
        route,
        [
            ("class", Class),
            ("under", Under),
            ("from", string.IsNullOrEmpty(From) ? null : $"{From}T00:00:00Z"),
            ("to", string.IsNullOrEmpty(To) ? null : $"{To}T23:59:59.999999Z"),
            .. filters,
        ]);
}
