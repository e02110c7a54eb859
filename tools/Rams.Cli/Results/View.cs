using Rams.Cli.Client;
using Rams.Cli.Shell;

namespace Rams.Cli.Results;

/// <summary>How one of the platform's lists is shown.</summary>
/// <param name="Explanation">A sentence on one item, where it has any.</param>
internal sealed record View<T>(string Route, IReadOnlyList<Column<T>> Columns, Func<IEnumerable<T>, IEnumerable<T>> ByUrgency, Func<T, string?> Explanation)
{
    /// <summary>What its items are called.</summary>
    public string Noun { get; init; } = Route;

    /// <summary>The query parameter that takes <c>--asset</c>.</summary>
    public string AssetFilter { get; init; } = "asset";

    /// <summary>The further filters that it takes, as the query names them.</summary>
    public IReadOnlyList<string> Filters { get; init; } = [];

    public bool AlwaysExplained { get; init; }

    /// <summary>The whole list, the most urgent first. A filter whose value is null is left out.</summary>
    public async Task<List<T>> FetchAsync(PlatformClient client, IEnumerable<KeyValuePair<string, string?>> filters, CancellationToken cancellation) =>
        [.. ByUrgency(await client.ListAsync<T>(Route, filters, cancellation))];
}

internal static class View
{
    /// <summary>The filters by place that most lists take.</summary>
    public static IReadOnlyList<string> Place { get; } = ["under", "line", "track", "fromKm", "toKm"];
}
