using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Track;
using Rams.Dashboard.Charts;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Track;

/// <summary>Says what a line diagram marks, and where.</summary>
internal sealed class LineMarks(IEnumerable<Asset> assets)
{
    private const double ShortestKm = 0.1;
    private static readonly TimeSpan Soon = TimeSpan.FromDays(90);
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    private readonly Dictionary<string, (double From, double To)> places = assets
        .Where(asset => asset.Location?.FromKm is not null)
        .ToDictionary(asset => asset.Tag, asset => (asset.Location!.FromKm!.Value, asset.Location.ToKm ?? asset.Location.FromKm.Value));

    /// <summary>Null where no asset has a kilometre.</summary>
    public (double FromKm, double ToKm)? Extent => places.Count > 0 && places.Values.Min(place => place.From) is var from
        ? (from, Math.Max(from + ShortestKm, places.Values.Max(place => place.To)))
        : null;

    public static IEnumerable<LaneMark> Defects(IEnumerable<Defect> defects) => defects.Select(defect =>
        new LaneMark(defect.Km, defect.Km, defect.Zone, $"{defect.Kind} of {Show.Number(defect.Size, defect.Unit)} at km {Show.Number(defect.Km, digits: 6)}", defect.Asset));

    public IEnumerable<LaneMark> Conditions(IEnumerable<Need> needs) => needs
        .Select(need => need.Worst is { } worst ? On(need.Asset, worst.Zone, $"{worst.Indicator} {Show.Number(worst.Value, worst.Unit)}, {Show.Words(worst.Zone)}") : null)
        .OfType<LaneMark>();

    public IEnumerable<LaneMark> Restrictions(IEnumerable<Restriction> restrictions) => restrictions
        .Where(restriction => restriction.Active)
        .Select(restriction => restriction.FromKm is { } from
            ? new LaneMark(from, restriction.ToKm ?? from, Zone.Failure, restriction.What, restriction.Asset)
            : On(restriction.Asset ?? "", Zone.Failure, restriction.What))
        .OfType<LaneMark>();

    /// <summary>Overdue work is gravest, then that of the next 90 days.</summary>
    public IEnumerable<LaneMark> Work(IEnumerable<Need> needs, DateTimeOffset now) => needs
        .Select(need => need.Work is { } work && work.Due <= now + Year
            ? On(need.Asset, work.Due <= now ? Zone.Failure : work.Due <= now + Soon ? Zone.Maintenance : Zone.Alert, $"{Show.Words(work.Task)} by {Show.Date(work.Due)}")
            : null)
        .OfType<LaneMark>();

    private LaneMark? On(string asset, Zone zone, string words) => places.TryGetValue(asset, out var place) ? new(place.From, place.To, zone, $"{asset}: {words}", asset) : null;
}
