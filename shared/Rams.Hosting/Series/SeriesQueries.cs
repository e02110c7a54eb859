using Rams.Contracts.Records;

namespace Rams.Hosting.Series;

public static class SeriesQueries
{
    /// <summary>
    /// Covers series with few queries, each for some assets and some indicators, and few other series with them.
    /// Indicators that came for the same assets share one, as those of a sensor box do.
    /// </summary>
    public static IEnumerable<(string[] Assets, string[] Indicators)> InGroups(this IEnumerable<SeriesKey> series) =>
        from indicator in series.GroupBy(key => key.Indicator, key => key.Asset)
        group indicator by (indicator.Count(), indicator.First()) into alike
        select (alike.SelectMany(assets => assets).Distinct().ToArray(), alike.Select(indicator => indicator.Key).ToArray());
}
