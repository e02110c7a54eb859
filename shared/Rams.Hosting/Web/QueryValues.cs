using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Formats.Tables;

namespace Rams.Hosting.Web;

/// <summary>Reads filters. An empty one, as in <c>?asset=</c>, filters nothing.</summary>
public static class QueryValues
{
    public static T? Enum<T>(string name, string? text)
        where T : struct, Enum
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var values = System.Enum.GetValues<T>();
        var index = Array.FindIndex(values, value => value.ToString().Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? values[index] : throw new InvalidInputException(name, $"'{text}' is not known. Use {string.Join(", ", values.Select(RamsJson.Name))}.");
    }

    public static bool? Flag(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : bool.TryParse(text, out var flag) ? flag
        : throw new InvalidInputException(name, $"'{text}' cannot be read. Use true or false.");

    public static double? Number(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number
        : throw new InvalidInputException(name, $"'{text}' cannot be read. Use a number like 12.4.");

    public static DateOnly? Day(string name, string? text) => Time(name, text) is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null;

    public static DateTimeOffset? Time(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : TimeText.TryParse(text, out var time, out var problem) ? time
        : throw new InvalidInputException(name, $"{problem} In a query, write a plus sign as %2B.");

    /// <summary>Narrows a query where the filter has a value.</summary>
    public static IQueryable<T> WhereGiven<T>(this IQueryable<T> query, object? filter, System.Linq.Expressions.Expression<Func<T, bool>> predicate) => filter switch
    {
        null or "" => query,

        // No stored name holds one, and PostgreSQL refuses to look for it.
        string text when text.Contains('\0', StringComparison.Ordinal) => query.Where(_ => false),
        _ => query.Where(predicate),
    };
}
