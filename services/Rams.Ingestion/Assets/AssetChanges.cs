using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;

namespace Rams.Ingestion.Assets;

/// <summary>Dated changes of attributes and usage rates, for one asset or a stretch of line.</summary>
internal static class AssetChanges
{
    public static void MapChanges(this RouteGroupBuilder assets) => assets.MapPost("/changes", PostAsync)
        .Accepts<ChangeRequest>("application/json")
        .RequireRole(Role.Administer)
        .WithSummary("Change attributes, such as the speed, or the traffic of an asset or a stretch of line, from a date")
        .WithDescription("The counts are of assets. A second change with the same date replaces the values that it names.");

    /// <summary>The asset with these changes in order, and those marked whose date has not come.</summary>
    public static Asset WithChanges(this Asset asset, IEnumerable<AssetChange>? changes, DateTimeOffset now) => asset with
    {
        Changes = changes?.Select(change => change with { From = RecordRules.AsStored(change.From), Pending = change.From > now }).OrderBy(change => change.From).ToList() is [_, ..] dated
            ? dated
            : null,
    };

    private static async Task<IntakeResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var asked = await request.ReadDocumentAsync<ChangeRequest>();
        RecordRules.Refuse(asked is { UsageRate: null, Attributes: null or { Count: 0 } } ? "attributes: Nothing would change. Give attributes, a usageRate or both." : null);
        return await store.WriteAsync(
            async tx =>
            {
                var assets = Chosen(asked, tx.Catalog);
                var changed = assets.Select(asset => Changed(asset, asked, tx.Now)).Where(asset => !RamsJson.AreSame(asset, tx.Catalog.FindAsset(asset.Tag))).ToList();
                changed.ForEach(asset => RecordRules.Refuse(AssetRules.Fault(asset, tx.Catalog)));
                await AssetWriter.DefineAsync(tx, changed);
                return new IntakeResult(changed.Count, assets.Count - changed.Count, []);
            },
            cancellation);
    }

    private static List<Asset> Chosen(ChangeRequest asked, Catalog catalog)
    {
        if (asked is { Asset: { } tag, Line: null, Track: null, FromKm: null, ToKm: null })
        {
            return [catalog.RequireAsset(tag)];
        }

        if (asked is not { Asset: null, Line: { } line })
        {
            throw new InvalidInputException("asset", "Name either an asset, or a line with an optional track and range.");
        }

        var stretch = new Stretch(line, asked.Track, new KmRange(asked.FromKm ?? double.MinValue, asked.ToKm ?? double.MaxValue));
        RecordRules.Refuse(stretch.Fault(catalog, needsTrack: false));
        return stretch.Assets(catalog).Where(asset => asked.Class is null || asset.Class == asked.Class).ToList() is [_, ..] found
            ? found
            : throw new InvalidInputException("class", $"No asset of {Wording.Quote(asked.Class ?? "")} lies on that stretch. Check the name, or leave it out.");
    }

    private static Asset Changed(Asset asset, ChangeRequest asked, DateTimeOffset now)
    {
        if (asked.From is not { } date)
        {
            return asset with { Attributes = Joined(asset.Attributes, asked.Attributes), UsageRate = asked.UsageRate ?? asset.UsageRate };
        }

        var from = RecordRules.AsStored(date);
        var known = asset.Changes?.FirstOrDefault(change => change.From == from);
        var change = new AssetChange { From = from, Attributes = Joined(known?.Attributes, asked.Attributes), UsageRate = asked.UsageRate ?? known?.UsageRate };
        return asset.WithChanges((asset.Changes ?? []).Where(other => other.From != from).Append(change), now);
    }

    private static IReadOnlyDictionary<string, string>? Joined(IReadOnlyDictionary<string, string>? known, IReadOnlyDictionary<string, string>? given)
    {
        if (given is not { Count: > 0 })
        {
            return known;
        }

        var joined = known?.ToDictionary() ?? [];
        foreach (var (name, value) in given)
        {
            joined[joined.Keys.FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name] = value;
        }

        return joined;
    }
}
