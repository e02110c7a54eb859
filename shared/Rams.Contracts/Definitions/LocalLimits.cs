using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rams.Contracts.Conditions;

namespace Rams.Contracts.Definitions;

/// <summary>The limits that hold for one asset: its own, else those of its band, else its class's.</summary>
internal static class LocalLimits
{
    // Assets with the same limits share one definition, and so what is cached by it.
    private static readonly ConditionalWeakTable<AssetClass, ConcurrentDictionary<LimitSet[], AssetClass>> Variants = [];

    private static readonly EqualityComparer<LimitSet[]> ByContent = EqualityComparer<LimitSet[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        sets => sets.Aggregate(0, HashCode.Combine));

    /// <summary>The class with the limits that are in force for the asset.</summary>
    public static AssetClass For(this AssetClass definition, Asset asset)
    {
        if (asset.Limits is null && !definition.Indicators.Any(indicator => indicator.LimitsBy is not null))
        {
            return definition;
        }

        LimitSet[] sets = [.. definition.Indicators.Select(indicator => indicator.LimitsOf(asset, DateTimeOffset.MaxValue))];
        return Variants.GetValue(definition, _ => new(ByContent))
            .GetOrAdd(sets, _ => definition with { Indicators = [.. definition.Indicators.Zip(sets, With)] });
    }

    public static LimitSet LimitsOf(this Indicator indicator, Asset asset, DateTimeOffset time)
    {
        var band = indicator.LimitsBy is { } rule ? rule.BandOf(asset.AttributeAt(rule.Attribute, time)) : null;
        return indicator.LimitsIn(band, asset.Limits?.GetValueOrDefault(indicator.Name));
    }

    public static LimitSet LimitsIn(this Indicator indicator, LimitBand? band, LimitSet? own) => new()
    {
        Upper = Overlay(Overlay(indicator.Upper, band?.Upper), own?.Upper),
        Lower = Overlay(Overlay(indicator.Lower, band?.Lower), own?.Lower),
    };

    public static Indicator With(this Indicator indicator, LimitSet limits) => indicator with { Upper = limits.Upper, Lower = limits.Lower };

    /// <summary>For each limit that a value has reached, the highest band in which it has not. Null where there is no such limit, or the bands are not numbers.</summary>
    /// <param name="indicator">As its class defines it.</param>
    /// <param name="own">The asset's own limits, which hold in every band.</param>
    /// <param name="reached">The value's zone under the limits in force.</param>
    public static List<BandAdvice>? AdviceOn(this Indicator indicator, double value, Zone reached, LimitSet? own)
    {
        if (reached == Zone.Normal || indicator.LimitsBy is not { } rule || rule.Bands.All(band => band.UpTo is null))
        {
            return null;
        }

        var zones = rule.Bands.Select(band => (band.UpTo, Zone: indicator.With(indicator.LimitsIn(band, own)).ZoneOf(value))).ToList();
        return
        [
            .. from limit in Enum.GetValues<Zone>()
               where limit <= reached && (indicator.Upper?.Of(limit) ?? indicator.Lower?.Of(limit)) is not null
               select new BandAdvice(limit, rule.Attribute, zones.Where(band => band.Zone < limit).Max(band => band.UpTo), rule.Unit),
        ];
    }

    // A side that the class lacks gives its fleet model no direction, so nothing can add it.
    private static Limits? Overlay(Limits? usual, Limits? local) => usual is null || local is null
        ? usual
        : new Limits { Alert = local.Alert ?? usual.Alert, Maintenance = local.Maintenance ?? usual.Maintenance, FailureLimit = local.FailureLimit ?? usual.FailureLimit };
}
