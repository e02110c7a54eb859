using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Assets;

internal static class AssetRules
{
    /// <summary>Sorts the rows of a request into the tally, and returns the assets to store.</summary>
    /// <param name="ifAbsent">Count an asset that exists as a duplicate, and leave it as it is.</param>
    /// <param name="objections">By tag, why its stored readings stand against the change.</param>
    public static List<Asset> Decide(
        IReadOnlyList<DocumentRow<Asset>> rows, bool ifAbsent, Catalog catalog, DateTimeOffset now, IReadOnlyDictionary<string, string> objections, Tally tally)
    {
        var candidates = new Dictionary<string, (int Row, Asset Asset)>();
        foreach (var (row, sent) in tally.Readable(rows))
        {
            var stored = catalog.FindAsset(sent.Tag);
            var asset = WithHistory(sent, stored, now);
            var untimely = Retirement.Fault(asset, now) is { } reason ? $"retired: {reason}" : null;
            if ((Fault(asset, catalog) ?? untimely ?? (ifAbsent && stored is not null ? null : PlaceFault(sent, stored)) ?? objections.GetValueOrDefault(sent.Tag)) is { } fault)
            {
                tally.Reject(row, fault);
            }
            else if (candidates.TryGetValue(asset.Tag, out var earlier) && !RamsJson.AreSame(earlier.Asset, asset))
            {
                tally.Reject(row, $"tag: {Wording.Quote(asset.Tag)} is defined differently in row {earlier.Row}. Keep one of the two.");
            }
            else if ((ifAbsent && (stored is not null || catalog.SuccessorOf(asset.Tag) is not null)) || !candidates.TryAdd(asset.Tag, (row, asset)))
            {
                tally.Duplicate();
            }
        }

        var changed = new List<Asset>();
        foreach (var (row, asset) in candidates.Values)
        {
            if (HierarchyFault(asset, tag => candidates.TryGetValue(tag, out var sent) ? sent.Asset : catalog.FindAsset(tag)) is { } fault)
            {
                tally.Reject(row, fault);
            }
            else if (RamsJson.AreSame(catalog.FindAsset(asset.Tag), asset))
            {
                tally.Duplicate();
            }
            else
            {
                tally.Accept();
                changed.Add(asset);
            }
        }

        return changed;
    }

    public static string? Fault(Asset asset, Catalog catalog)
    {
        var changes = asset.Changes ?? [];
        (string Field, string? Text)[] names =
        [
            ("tag", asset.Tag), ("name", asset.Name), ("location.line", asset.Location?.Line), ("location.track", asset.Location?.Track),
            ("location.site", asset.Location?.Site), ("position", asset.Position),
            ("manufacturer", asset.Manufacturer), ("model", asset.Model), ("serialNumber", asset.SerialNumber),
            .. changes.Select(change => change.Attributes).Prepend(asset.Attributes)
                .SelectMany(attributes => attributes?.AsEnumerable() ?? [])
                .SelectMany(pair => new[] { ("attributes", pair.Key), ($"attributes.{pair.Key}", pair.Value) }),
        ];
        foreach (var (field, text) in names)
        {
            if (text is not null && Names.Fault(text) is { } fault)
            {
                return $"{field}: {fault}";
            }
        }

        if (catalog.FindClass(asset.Class) is not { } definition)
        {
            return RecordRules.UnknownClass(asset.Class, catalog);
        }

        var rates = changes.Select(change => change.UsageRate).Prepend(asset.UsageRate);
        var wrongRate = rates.FirstOrDefault(rate => rate is not (null or { IsRate: true, IsTime: true, Value: > 0 }));
        return asset switch
        {
            { Location: { } place } when place.FromKm > place.ToKm => $"location.toKm: {place.ToKm} is less than fromKm {place.FromKm}. Swap them.",
            { Location: { Track: not null, Line: null } } => "location.line: It is missing. A track is one of a line's, so name the line too.",
            _ when wrongRate is not null => $"usageRate: '{wrongRate}' is not a positive amount per unit of time. Write it like '400 /d'.",
            _ when changes.CountBy(change => change.From).FirstOrDefault(date => date.Value > 1) is { Value: > 1 } twice =>
                $"changes: Two are dated {RecordRules.Show(twice.Key)}. Join them into one.",
            _ => (asset.Adjustments is { } adjustments ? AdjustmentRules.Fault(adjustments, definition) : null) ?? BandRules.Fault(asset, definition),
        };
    }

    // Applying an older register again must not bring an asset back into service, to its former speed or onto its former parent.
    private static Asset WithHistory(Asset sent, Asset? stored, DateTimeOffset now)
    {
        var asset = (sent with { Retired = sent.Retired ?? stored?.Retired }).WithChanges(sent.Changes ?? stored?.Changes, now);
        return stored?.Placements is null ? asset : asset with { Parent = stored.Parent, Position = stored.Position, Placements = stored.Placements };
    }

    private static string? PlaceFault(Asset sent, Asset? stored) =>
        sent.Placements is not null && !RamsJson.AreSame(sent.Placements, stored?.Placements)
            ? "placements: They follow from the fitments, and differ from the stored ones. Leave them out, and record a fitment."
        : stored?.Placements is not null && sent.Parent is { } parent && !stored.AllParents().Contains(parent)
            ? $"parent: The fitments of {Wording.Quote(sent.Tag)} decide where it is, and none is to {Wording.Quote(parent)}. Record a fitment with its date."
        : null;

    private static string? HierarchyFault(Asset asset, Func<string, Asset?> find)
    {
        var depth = 0;
        for (var tag = asset.Parent; tag is not null; depth++)
        {
            if (depth == AssetTimeline.MaxDepth)
            {
                return $"parent: {Wording.Quote(tag)} lies on a loop, or more than {AssetTimeline.MaxDepth} levels up. Make the hierarchy end in an asset with no parent.";
            }

            if (find(tag) is not { } parent)
            {
                return $"parent: {Wording.Quote(tag)} is not a known tag. Send it too, before or in the same request.";
            }

            tag = parent.Parent;
        }

        return null;
    }
}
