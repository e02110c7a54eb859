using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>The limits of one series from a time on, in Unix microseconds.</summary>
internal sealed record LimitPeriod(long From, LimitSet Limits);

/// <summary>What a series takes from its asset's definition, kept with it so that a reading needs no look-up. Most series have none.</summary>
internal sealed record SeriesSetting
{
    /// <summary>Oldest first; the first holds from the beginning. Null where the class's limits have always held.</summary>
    public IReadOnlyList<LimitPeriod>? Limits { get; init; }

    /// <summary>The asset's own limits, which hold whatever its band.</summary>
    public LimitSet? OwnLimits { get; init; }

    /// <summary>Null where a reading's usage is taken as it is.</summary>
    public UsageHistory? Usage { get; init; }

    /// <param name="catalog">It holds the asset, and all that has carried it.</param>
    public static SeriesSetting? Of(Asset? asset, Indicator? indicator, Catalog catalog)
    {
        if (asset is null || indicator is null)
        {
            return null;
        }

        var setting = new SeriesSetting
        {
            Limits = LimitsOf(asset, indicator),
            OwnLimits = asset.Limits?.GetValueOrDefault(indicator.Name),
            Usage = UsageHistory.Of(asset, indicator, catalog),
        };
        return setting is { Limits: null, OwnLimits: null, Usage: null } ? null : setting;
    }

    /// <summary>True where the indicator may give any asset a setting.</summary>
    public static bool IsNeededBy(Indicator indicator) => indicator.LimitsBy is not null || indicator.UsageFrom is not null;

    /// <summary>Loads assets with all that has ever carried them.</summary>
    public static async Task LoadAssetsAsync(Transaction<DegradationDb> tx, IEnumerable<string> tags)
    {
        var seen = new HashSet<string>();
        for (var level = tags.Where(seen.Add).ToList(); level.Count > 0;)
        {
            await tx.LoadAssetsAsync(level);
            level = [.. level.SelectMany(tag => tx.Catalog.FindAsset(tag)?.AllParents() ?? []).Where(seen.Add)];
        }
    }

    private static List<LimitPeriod>? LimitsOf(Asset asset, Indicator indicator)
    {
        if (indicator.LimitsBy is null && asset.Limits is null)
        {
            return null;
        }

        List<LimitPeriod> periods = [new(long.MinValue, indicator.LimitsOf(asset, DateTimeOffset.MinValue))];
        foreach (var change in asset.ChangesInForce())
        {
            if (indicator.LimitsOf(asset, change.From) is var limits && limits != periods[^1].Limits)
            {
                periods.Add(new(UnixMicroseconds.From(change.From), limits));
            }
        }

        return periods is [var only] && only.Limits == indicator.LimitsIn(band: null, own: null) ? null : periods;
    }
}

internal static class SeriesSettings
{
    /// <summary>The indicator with the limits that hold for the series at a time, by default now.</summary>
    public static Indicator Under(this Indicator indicator, SeriesSetting? setting, long time = long.MaxValue) =>
        setting?.Limits is { } periods ? indicator.With(periods.Last(period => period.From <= time).Limits) : indicator;

    /// <summary>The series' breaches once its last value has been judged by each change of limits that follows, up to a time.</summary>
    public static BreachLog BreachesUpTo(this SeriesState state, long time, Indicator indicator, SeriesSetting? setting)
    {
        var breaches = state.Breaches;
        if (setting?.Limits is not { Count: > 1 } periods || state.Readings == 0)
        {
            return breaches;
        }

        var judged = Math.Max(state.LastTime, state.LastWork ?? long.MinValue);
        foreach (var period in periods.Where(period => period.From > judged && period.From <= time))
        {
            var standing = new Sample(period.From, state.LastValue, double.NaN, null, Math.Max(period.From, state.Cadence.Received ?? long.MinValue));
            breaches = breaches.UnderNewLimits(standing, indicator.With(period.Limits));
        }

        return breaches;
    }
}
