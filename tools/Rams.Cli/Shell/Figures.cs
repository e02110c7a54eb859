using System.Globalization;

namespace Rams.Cli.Shell;

/// <summary>How tables and messages write numbers and dates. What does not exist stays null.</summary>
internal static class Figures
{
    /// <summary>Four significant digits, or all the whole ones.</summary>
    public static string? Number(double? value) => value?.ToString(Math.Abs(value.Value) >= 1000 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string? Number(double? value, string? unit) => value is null ? null : $"{Number(value)} {unit}".TrimEnd();

    public static string? Date(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}";
}
