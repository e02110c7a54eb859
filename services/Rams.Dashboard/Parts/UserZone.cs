using System.Globalization;

namespace Rams.Dashboard.Parts;

/// <summary>The zone in which times are shown and read. Like the culture, it flows from the request that opens a tab's connection to all that the tab does.</summary>
internal static class UserZone
{
    /// <summary>The browser sets it to its own zone, and the user can choose another.</summary>
    public const string Cookie = "rams-zone";

    private static readonly AsyncLocal<TimeZoneInfo?> Chosen = new();

    public static TimeZoneInfo Current => Chosen.Value ?? TimeZoneInfo.Utc;

    public static IReadOnlyList<string> Names { get; } = [.. TimeZoneInfo.GetSystemTimeZones().Select(zone => zone.Id).Order(StringComparer.Ordinal).Prepend("UTC").Distinct()];

    /// <summary>A name that is not known stands for UTC.</summary>
    public static void Use(string? name) =>
        Chosen.Value = name is { Length: > 0 and < 64 } && name.All(letter => char.IsAsciiLetterOrDigit(letter) || "/_+-".Contains(letter, StringComparison.Ordinal))
            && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;

    public static DateTimeOffset Local(DateTimeOffset time) => time.Year is > 1 and < 9999 ? TimeZoneInfo.ConvertTime(time, Current) : time;

    /// <summary>Such as UTC, UTC+1 or UTC−3:30.</summary>
    public static string OffsetOf(DateTimeOffset local) => local.Offset == TimeSpan.Zero
        ? "UTC"
        : $"UTC{(local.Offset < TimeSpan.Zero ? '−' : '+')}{local.Offset.ToString(local.Offset.Minutes == 0 ? "%h" : @"h\:mm", CultureInfo.InvariantCulture)}";
}
