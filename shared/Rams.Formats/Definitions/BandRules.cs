using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What limits must satisfy that differ from asset to asset.</summary>
public static class BandRules
{
    private const int MaxBands = 50;
    private const string SharedGrades = "Grades have one failure limit for the whole class. Use a class for each set of limits.";

    /// <summary>Why an asset's own limits, or its value of an attribute that limits follow, cannot be used; null where they can.</summary>
    public static string? Fault(Asset asset, AssetClass definition)
    {
        var check = new FieldChecks(definition, "limits");
        foreach (var (name, own) in asset.Limits ?? new Dictionary<string, LimitSet>())
        {
            check.Indicator(name, name);
            if (definition.FindIndicator(name) is { } indicator)
            {
                CheckLocal(indicator, own, indicator.LimitsOf(asset, DateTimeOffset.MaxValue), check.Under(name));
            }
        }

        var values = (asset.Changes ?? []).Select(change => change.Attributes).Prepend(asset.Attributes).SelectMany(attributes => attributes?.AsEnumerable() ?? []);
        var unreadable =
            from bands in definition.Indicators.Select(indicator => indicator.LimitsBy).OfType<LimitBanding>()
            from pair in values
            where pair.Key.Equals(bands.Attribute, StringComparison.OrdinalIgnoreCase) && bands.Bands.All(band => band.Is is null) && LimitBanding.NumberIn(pair.Value, bands.Unit) is null
            select $"attributes.{pair.Key}: {Wording.Quote(pair.Value)} is not a number{(bands.Unit is null ? "" : $" of {bands.Unit}")}, and the limits follow it. "
                + Invariant($"Write it like {bands.Bands[0].UpTo}.");
        return check.Problems.FirstOrDefault()?.ToString() ?? unreadable.FirstOrDefault();
    }

    internal static void Check(Indicator indicator, FieldChecks check)
    {
        if (indicator.LimitsBy is not { } by)
        {
            return;
        }

        if (Names.Fault(by.Attribute) is { } fault)
        {
            check.Refuse("limitsBy.attribute", fault);
        }

        if (by.Bands.Count is 0 or > MaxBands)
        {
            check.Refuse("limitsBy.bands", Invariant($"There are {by.Bands.Count}. Give 1 to {MaxBands}."));
        }

        double? highest = null;
        foreach (var (index, band) in by.Bands.Take(MaxBands).Index())
        {
            var ofBand = check.Under(Invariant($"limitsBy.bands[{index}]"));
            if (band.UpTo is null == band.Is is null)
            {
                ofBand.Refuse("upTo", "Give either 'upTo', the highest number of the band, or 'is', a text.");
            }
            else if (band.UpTo <= highest)
            {
                ofBand.Refuse("upTo", Invariant($"{band.UpTo} is not above the band before it, {highest}. List the bands from the lowest."));
            }

            highest = band.UpTo ?? highest;
            CheckLocal(indicator, new LimitSet { Upper = band.Upper, Lower = band.Lower }, indicator.LimitsIn(band, own: null), ofBand);
        }
    }

    /// <param name="inForce">The given limits, with the others that hold beside them.</param>
    private static void CheckLocal(Indicator indicator, LimitSet given, LimitSet inForce, FieldChecks check)
    {
        var side = given.Upper is not null && indicator.Upper is null ? "upper" : given.Lower is not null && indicator.Lower is null ? "lower" : null;
        if (side is not null)
        {
            check.Refuse(side, $"The indicator has no {side} limits. Give it some; they hold for an asset that has no others.");
        }
        else if (indicator.Model?.Kind == ModelKind.Markov)
        {
            check.Refuse(given.Upper is null ? "lower" : "upper", SharedGrades);
        }
        else
        {
            IndicatorRules.CheckLimits(indicator.With(inForce), check);
            IndicatorRules.CheckRange(indicator.With(inForce), check);
        }
    }
}
