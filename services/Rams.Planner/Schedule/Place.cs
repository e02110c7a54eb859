using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Planner.Schedule;

/// <summary>Where one set-up serves: a site, else a stretch of line, else an asset with its parts.</summary>
internal readonly record struct Place(string? Line, string Name)
{
    private const double StretchKm = 5;

    /// <summary>For a vehicle, the one that keeps it.</summary>
    public string? Site { get; init; }

    /// <summary>A part without a location lies where its parent does.</summary>
    public static Place Of(Asset asset, Func<string, Asset?> find)
    {
        // Parents may form a loop.
        var seen = new HashSet<string>();
        while (asset.Location is not ({ Site: not null } or { Line: not null }) && asset.Parent is { } parent && seen.Add(parent))
        {
            asset = find(parent) ?? new Asset { Tag = parent, Class = asset.Class };
        }

        return asset.Location switch
        {
            { Site: { } site } at => new Place(at.Line, site) { Site = site },
            { Line: { } line } at when (at.FromKm ?? at.ToKm) is { } km && Math.Floor(km / StretchKm) * StretchKm is var start =>
                new Place(line, Invariant($"{line}, km {start} to {start + StretchKm}")),
            { Line: { } line } => new Place(line, line),
            _ => new Place(null, asset.Tag),
        };
    }
}
