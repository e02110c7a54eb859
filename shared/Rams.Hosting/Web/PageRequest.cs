using System.Buffers.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Rams.Contracts;
using Rams.Contracts.Api;

namespace Rams.Hosting.Web;

/// <summary>The <c>limit</c> and <c>after</c> of a list. Bind it with <c>[AsParameters]</c>.</summary>
public readonly record struct PageRequest([FromQuery(Name = "limit")] int? Limit, [FromQuery(Name = "after")] string? After)
{
    private const int DefaultSize = 100;
    private const int LargestSize = 10_000;

    /// <summary>Fetch one row more than this, to learn whether another page follows.</summary>
    public int Size => Limit < 1
        ? throw new InvalidInputException("limit", $"{Limit} is less than 1. Use 1 to {LargestSize}.")
        : Math.Min(Limit ?? DefaultSize, LargestSize);

    /// <summary>The key of the previous page's last row, or the default on the first page.</summary>
    public TKey? Cursor<TKey>()
    {
        try
        {
            return string.IsNullOrEmpty(After) ? default : JsonSerializer.Deserialize<TKey>(Base64Url.DecodeFromChars(After), RamsJson.Compact);
        }
        catch (Exception wrong) when (wrong is FormatException or JsonException)
        {
            throw new InvalidInputException("after", $"'{After}' is not a cursor of this list. Use the 'next' of the previous page.");
        }
    }

    /// <param name="rows">Up to <see cref="Size"/> + 1 rows, in the order of their keys.</param>
    public Page<TItem> ToPage<TRow, TItem, TKey>(IReadOnlyList<TRow> rows, Func<TRow, TItem> item, Func<TRow, TKey> key) => new(
        [.. rows.Take(Size).Select(item)],
        rows.Count > Size ? Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(key(rows[Size - 1]), RamsJson.Compact)) : null);
}
