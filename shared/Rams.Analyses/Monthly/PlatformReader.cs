using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;

namespace Rams.Analyses.Monthly;

/// <summary>Reads a running platform's API, with the rights of whoever asks.</summary>
/// <param name="getText">Gives the body of a route under <c>/api/v1</c>.</param>
public sealed class PlatformReader(Func<string, Task<string>> getText)
{
    internal async Task<T> GetAsync<T>(string route) =>
        JsonSerializer.Deserialize<T>(await getText(route), RamsJson.Options) ?? throw new InvalidDataException($"The platform gave nothing for {route}.");

    /// <summary>A whole list, of which only a page is held at a time.</summary>
    internal async IAsyncEnumerable<T> EachAsync<T>(string route)
    {
        var (first, next) = ($"{route}{(route.Contains('?', StringComparison.Ordinal) ? '&' : '?')}limit=2000", (string?)null);
        do
        {
            var page = await GetAsync<Page<T>>(next is null ? first : $"{first}&after={Uri.EscapeDataString(next)}");
            foreach (var item in page.Items)
            {
                yield return item;
            }

            next = page.Next;
        }
        while (next is not null);
    }
}
