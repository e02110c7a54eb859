using Rams.Contracts.Definitions;

namespace Rams.Hosting.Series;

/// <param name="Age">How long sensor readings are kept whole. Null for ever.</param>
public sealed record RetentionPolicy(TimeSpan? Age)
{
    public const string Setting = "RAMS_SENSOR_RETENTION";

    private const double LongestDays = 100 * Quantity.DaysPerYear;

    public static RetentionPolicy Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return new RetentionPolicy(Age: null);
        }

        var days = Quantity.TryParse(text, out var length) && length is { IsRate: false, IsTime: true } ? length.InDays() : 0;
        return days is >= 1 and <= LongestDays
            ? new RetentionPolicy(TimeSpan.FromDays(days))
            : throw new SettingException($"{Setting} is '{text}'. Set it to a time from a day to 100 years, such as '90 d', or unset it to keep every reading.");
    }
}
