using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Dashboard.Api;
using Rams.Formats.Tables;

namespace Rams.Dashboard.Parts;

/// <summary>Any list of the API as CSV. A nested field becomes a column named by its path, and a list one cell.</summary>
internal static class ListExport
{
    // The file is made in memory.
    private const int MaxRows = 200_000;
    private const int PageSize = 10_000;

    /// <exception cref="ApiException">The list cannot be read, or is too long.</exception>
    public static async Task<byte[]> OfAsync(PlatformApi api, string route)
    {
        List<JsonElement> rows = [];
        string? after = null;
        do
        {
            var page = await api.GetAsync<Page<JsonElement>>(PlatformApi.Route(route, ("limit", PageSize), ("after", after)));
            rows.AddRange(page.Items);
            after = rows.Count <= MaxRows ? page.Next : throw new ApiException($"The list has more than {Show.Number(MaxRows)} rows. Narrow it with the filters.");
        }
        while (after is not null);
        return await WriteAsync(rows);
    }

    public static Task<byte[]> OfAsync(IEnumerable<object> rows) => WriteAsync([.. rows.Select(row => JsonSerializer.SerializeToElement(row, RamsJson.Options))]);

    private static async Task<byte[]> WriteAsync(List<JsonElement> rows)
    {
        var headings = rows.SelectMany(row => Cells(row, path: null)).Select(cell => cell.Path).Distinct();
        using var file = new MemoryStream();
        await CsvExport.WriteAsync(
            file,
            rows.Select(row => Cells(row, path: null).ToLookup(cell => cell.Path, cell => cell.Value)),
            [.. headings.Select(heading => (heading, (Func<ILookup<string, object>, object?>)(row => row[heading].FirstOrDefault())))]);
        return file.ToArray();
    }

    private static IEnumerable<(string Path, object Value)> Cells(JsonElement value, string? path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(field => Cells(field.Value, path is null ? field.Name : $"{path}.{field.Name}")),
        JsonValueKind.Null => [],
        JsonValueKind.Number => [(path ?? "", value.GetDouble())],
        JsonValueKind.True or JsonValueKind.False => [(path ?? "", value.GetBoolean())],
        JsonValueKind.Array => [(path ?? "", string.Join("; ", value.EnumerateArray()))],
        _ => [(path ?? "", value.ToString())],
    };
}
