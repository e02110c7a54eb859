using Microsoft.AspNetCore.Mvc;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Hosting.Catalogs;

/// <summary>The filters by place that lists share. Bind it with <c>[AsParameters]</c>; an empty one is no filter.</summary>
/// <param name="Under">An asset, with all its parts.</param>
public readonly record struct AssetScope(
    [FromQuery(Name = "under")] string? Under,
    [FromQuery(Name = "line")] string? Line,
    [FromQuery(Name = "track")] string? Track,
    [FromQuery(Name = "fromKm")] string? FromKm,
    [FromQuery(Name = "toKm")] string? ToKm)
{
    public bool IsEmpty() => string.IsNullOrEmpty(Under + Line + Track + FromKm + ToKm);

    /// <summary>The kilometres asked for; an end that is left open is the largest number.</summary>
    public KmRange Range()
    {
        var range = new KmRange(QueryValues.Number("fromKm", FromKm) ?? double.MinValue, QueryValues.Number("toKm", ToKm) ?? double.MaxValue);
        return range.From <= range.To ? range : throw new InvalidInputException("toKm", $"{ToKm} is less than fromKm {FromKm}. Swap them.");
    }

    /// <summary>Judges all but <see cref="Under"/>.</summary>
    public Func<Location?, bool> PlaceFilter()
    {
        var (line, track, range, hasRange) = (Line, Track, Range(), !string.IsNullOrEmpty(FromKm + ToKm));
        return place => (string.IsNullOrEmpty(line) || place?.Line == line)
            && (string.IsNullOrEmpty(track) || place?.Track == track)
            && (!hasRange || (KmRange.Of(place) is { } extent && extent.Meets(range)));
    }

    /// <summary>The tags of the assets in scope, to narrow another query by; null where that is all of them.</summary>
    public async Task<IQueryable<string>?> TagsAsync(ServiceDb db, CancellationToken cancellation)
    {
        if (IsEmpty())
        {
            return null;
        }

        var (line, track, (from, to)) = (Line, Track, Range());
        string[] under = string.IsNullOrEmpty(Under) ? [] : [Under, .. (await db.PartsUnderAsync([Under], cancellation)).Select(part => part.Tag)];
        return db.Set<AssetEntry>()
            .WhereGiven(Under, entry => EF.Parameter(under).Contains(entry.Tag))
            .WhereGiven(line, entry => entry.Line == line)
            .WhereGiven(track, entry => entry.Track == track)
            .WhereGiven(FromKm + ToKm, entry => entry.FromKm <= to && entry.ToKm >= from && (entry.FromKm == entry.ToKm || from == to || (entry.FromKm < to && entry.ToKm > from)))
            .Select(entry => entry.Tag);
    }
}
