using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;

namespace Rams.Notification.Tests;

/// <summary>Events as upstream services would publish them, for <c>wear</c> with limits at 5, 7 and 10 mm.</summary>
internal static class Examples
{
    public static DateTimeOffset Day(int day) => new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(day);

    public static Breach Spell(int start, Zone zone = Zone.Alert, int? end = null)
    {
        var limit = zone switch { Zone.Alert => 5, Zone.Maintenance => 7, _ => 10 };
        return new Breach(Day(start), zone, limit + 0.5, limit, Day(start), Day(start).AddHours(1), end is { } day ? Day(day) : null);
    }

    public static Condition Wear(string asset, int day, params Breach[] spells) => new()
    {
        Asset = asset,
        Indicator = "wear",
        Class = "rail",
        Unit = "mm",
        ClockUnit = "days",
        Readings = day + 1,
        AsOf = Day(day),
        Zone = spells is [.., { End: null } open] ? open.Zone : Zone.Normal,
        Drift = 0.01,
        RemainingLife = new Quantiles(300.2, 450.4, 700),
        Breaches = spells,
    };

    public static ConditionsChanged Changed(long revision, params Condition[] conditions) => new(revision, conditions);

    public static ClassDefined Class(long revision, string name, string indicator) =>
        new(revision, name, new AssetClass { Indicators = [new Indicator { Name = indicator, Upper = new() { Alert = 5, Maintenance = 7, Failure = 10 } }] });

    public static AssetsDefined Assets(long revision, string className, params IEnumerable<string> tags) =>
        new(revision, [.. tags.Select(tag => new Asset { Tag = tag, Class = className })]);
}
