using Rams.Contracts.Api;
using Rams.Formats.Tables;
using Rams.Hosting.Security;

namespace Rams.Hosting.Web;

/// <summary>A whole list as one CSV table with fixed columns, for spreadsheets and reporting tools.</summary>
public static class FlatExport
{
    private const int PageSize = 2_000;

    public static RouteHandlerBuilder MapFlatExport(this RouteGroupBuilder api, string name, Delegate handler) => api.MapGet($"/exports/{name}", handler)
        .Produces<string>(contentType: "text/csv")
        .RequireRole(Role.Read)
        .WithTags("Files")
        .WithSummary($"Export {name} as one CSV table, with the filters of their list");

    /// <summary>Holds one page in memory at a time.</summary>
    public static async Task<IResult> OfAsync<T>(string name, Func<PageRequest, Task<Page<T>>> list, IReadOnlyList<(string Heading, Func<T, object?> Cell)> columns)
    {
        // The first page is read before the reply begins, so that a wrong filter still gets its error.
        var first = await list(new PageRequest(PageSize, After: null));
        return Results.Stream(body => CsvExport.WriteAsync(body, AllAsync(first, list), columns), CsvExport.MediaType, $"{name}.csv");
    }

    private static async IAsyncEnumerable<T> AllAsync<T>(Page<T> first, Func<PageRequest, Task<Page<T>>> list)
    {
        for (var page = first; page is not null; page = page.Next is null ? null : await list(new PageRequest(PageSize, page.Next)))
        {
            foreach (var item in page.Items)
            {
                yield return item;
            }
        }
    }
}
