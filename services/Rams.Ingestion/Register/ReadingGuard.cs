using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Formats.Units;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Register;

/// <summary>Refuses a change of definitions that would relabel stored readings with another unit, or hide them by mistake.</summary>
internal static class ReadingGuard
{
    /// <param name="hideReadings">True where the sender knows that readings will be hidden.</param>
    /// <exception cref="InvalidInputException">Stored readings stand against the new definition.</exception>
    public static async Task CheckClassAsync(ReadingEditor editor, string name, AssetClass definition, bool hideReadings)
    {
        if (editor.Transaction.Catalog.FindClass(name) is not { } old)
        {
            return;
        }

        // Taking an indicator away says what it does. Doing so while adding another is how a rename looks.
        var added = definition.Indicators.FirstOrDefault(indicator => old.FindIndicator(indicator.Name) is null);
        foreach (var before in old.Indicators)
        {
            var after = definition.FindIndicator(before.Name);
            var change = after is null ? null : Relabelling(before, after);
            var looksRenamed = after is null && added is not null && !hideReadings;
            var series = Hierarchy.Select(editor.Transaction.Catalog, name, under: null).Select(asset => new SeriesKey(asset.Tag, before.Name));
            if ((change is not null || looksRenamed) && await editor.FindMeasuredAsync([.. series]) is { Asset: var tag })
            {
                var stored = $"{Wording.Quote(before.Name)} has readings, as on {Wording.Quote(tag)}";
                throw new InvalidInputException("indicators", change is not null
                    ? $"{stored}, and {change} would relabel them. Keep the unit. To convert values, add an indicator in the new unit and rename this one to it."
                    : $"{stored}, and the class would lose it while it gains {Wording.Quote(added?.Name ?? "")}. Rename the indicator first, so that they follow; "
                        + "or take it away in a step of its own, which hides them.");
            }
        }
    }

    /// <summary>By tag, why an asset cannot move to the class that it is sent with.</summary>
    public static async Task<Dictionary<string, string>> OnClassMovesAsync(ReadingEditor editor, IEnumerable<Asset> assets, bool hideReadings)
    {
        var (catalog, objections) = (editor.Transaction.Catalog, new Dictionary<string, string>());
        var doubts = (
            from asset in assets
            where catalog.FindAsset(asset.Tag)?.Class != asset.Class && catalog.FindClass(asset.Class) is not null
            from before in catalog.ClassOf(asset.Tag)?.Indicators ?? []
            let after = catalog.FindClass(asset.Class)?.FindIndicator(before.Name)
            let harm = after is not null ? Relabelling(before, after) is { } change ? $"{change} would relabel them. Choose a class with the same units" : null
                : hideReadings ? null
                : $"{Wording.Quote(asset.Class)} lacks that indicator, so they and their alerts would be hidden. Add it to the class, or send the asset with hideReadings=true"
            where harm is not null
            select (Series: new SeriesKey(asset.Tag, before.Name), Harm: harm)).DistinctBy(doubt => doubt.Series).ToDictionary();
        foreach (var series in await editor.StoredAmongAsync(doubts.Keys))
        {
            if (!objections.ContainsKey(series.Asset) && await editor.FindMeasuredAsync([series]) is not null)
            {
                objections[series.Asset] = $"class: {Wording.Quote(series.Asset)} has readings of {Wording.Quote(series.Indicator)}, and {doubts[series]}.";
            }
        }

        return objections;
    }

    /// <summary>Names the change where usage would be counted in another unit; else null.</summary>
    public static string? UsageRelabelling(Indicator before, Indicator after) =>
        before.UsageUnit is not null && after.UsageUnit is not null && Differ(before.UsageUnit, after.UsageUnit) ? $"a change of usage from {before.UsageUnit} to {after.UsageUnit}" : null;

    private static string? Relabelling(Indicator before, Indicator after) =>
        Differ(before.Unit, after.Unit) ? $"a change from {before.Unit} to {(string.IsNullOrEmpty(after.Unit) ? "no unit" : after.Unit)}" : UsageRelabelling(before, after);

    // A unit that the platform does not know may be a misspelling, which must stay open to correction.
    private static bool Differ(string? before, string? after) =>
        before is not null && UnitConversion.Alike(before).Count() > 1 && UnitConversion.Convert(1, before, after ?? "") != 1;
}
