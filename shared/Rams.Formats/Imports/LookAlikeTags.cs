using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Imports;

/// <summary>Spells a tag with ordinary spaces, so that it gets no twin that looks the same. A tag that is registered as it is written stays.</summary>
internal sealed class LookAlikeTags(IImportTarget target)
{
    private readonly Dictionary<string, string> spellings = [];

    public async Task MendAsync<T>(List<TableRecord<T>> batch, CancellationToken cancellation)
        where T : class
    {
        var tags = batch.SelectMany(each => TagsOf(each.Record)).OfType<string>().ToHashSet();
        foreach (var tag in tags.Where(tag => !spellings.ContainsKey(tag) && Spaces.Plain(tag) != tag))
        {
            // Two ordinary spaces may be meant, so they give way only to a tag that exists.
            var plain = Spaces.Plain(tag);
            var givesWay = Spaces.HasLookAlikes(tag) || tags.Contains(plain) || await target.HasAssetAsync(plain, cancellation);
            spellings[tag] = givesWay && !await target.HasAssetAsync(tag, cancellation) ? plain : tag;
        }

        for (var i = 0; i < batch.Count && spellings.Count > 0; i++)
        {
            batch[i] = batch[i] with { Record = (T?)Respelled(batch[i].Record) };
        }
    }

    private static string?[] TagsOf(object? record) => record switch
    {
        Reading reading => [reading.Asset],
        MaintenanceRecord job => [job.Asset],
        FailureRecord failure => [failure.Asset],
        Fitment fitment => [fitment.Asset, fitment.Parent],
        Asset asset => [asset.Tag, asset.Parent],
        _ => [],
    };

    private object? Respelled(object? record) => record switch
    {
        Reading reading => reading with { Asset = Spelled(reading.Asset) },
        MaintenanceRecord job => job with { Asset = Spelled(job.Asset) },
        FailureRecord failure => failure with { Asset = Spelled(failure.Asset) },
        Fitment fitment => fitment with { Asset = Spelled(fitment.Asset), Parent = fitment.Parent is null ? null : Spelled(fitment.Parent) },
        Asset asset => asset with { Tag = Spelled(asset.Tag), Parent = asset.Parent is null ? null : Spelled(asset.Parent) },
        _ => record,
    };

    private string Spelled(string tag) => spellings.GetValueOrDefault(tag, tag);
}
