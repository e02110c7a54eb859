using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Hosting.Storage;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Lines;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Runs;

/// <summary>Enters a run in the list of defects: a size for each known one that it passes, and an entry for each new one.</summary>
internal sealed class DefectTracker(Transaction<IngestionDb> tx, Stretch stretch, SegmentValues values, string run, DateTimeOffset time)
{
    // A place that this many runs in a row have shown to be sound is no longer measured, until one finds it again.
    private const int SoundRunsFollowed = 8;

    // Sightings come in order of position, so each kilometre of the kept runs is loaded once.
    private ((string Channel, int Km) Key, List<ProfileRow> Rows) block = (("", 0), []);

    /// <param name="isPlaced">By position: false where the run's is unsure.</param>
    public async Task SaveAsync(List<Sighting> sightings, Func<double, bool> isPlaced)
    {
        var known = await DefectRow.LoadAsync(tx.Db, stretch, tx.Cancellation);
        var matched = DefectSearch.Match(sightings, known);
        var rows = new List<DefectRow>();
        foreach (var sighting in sightings)
        {
            var size = new DefectSize(time, sighting.Size, Math.Round(sighting.Km, 5), Found: true, run);
            rows.Add(matched.TryGetValue(sighting, out var defect)
                ? (defect.IsPlaced || !sighting.IsPlaced ? defect : defect with { Km = size.Km, IsPlaced = true }).With(size)
                : await WithEarlierSizesAsync(DefectRow.New(stretch, sighting.Kind, sighting.Target.Indicator.Unit, size, sighting.IsPlaced), sighting.Target.Indicator));
        }

        var targets = values.Targets.Where(target => target.Indicator.ShowsDefects()).ToLookup(target => target.Indicator.Name);
        foreach (var defect in known.Except(matched.Values).Where(defect => defect.Sizes.TakeLast(SoundRunsFollowed).Any(size => size.Found)))
        {
            if (targets[defect.Kind].FirstOrDefault(target => target.Holds(defect.Km))?.Indicator is { } indicator
                && Worst(indicator, values.Near(indicator, defect.Km, isPlaced(defect.Km) ? DefectSearch.NearKm : DefectSearch.FarKm).Select(point => (point.Km, point.Size)), time, run) is { } size)
            {
                rows.Add(defect.With(size));
            }
        }

        await DefectRow.SaveAsync(tx, rows);
    }

    private static DefectSize? Worst(Indicator indicator, IEnumerable<(double Km, double Size)> points, DateTimeOffset time, string run) => points
        .OrderBy(point => indicator.MarginOf(point.Size))
        .Select(point => new DefectSize(time, point.Size, Math.Round(point.Km, 5), Found: indicator.ZoneOf(point.Size) > Zone.Normal, run))
        .FirstOrDefault();

    // The runs that are kept show how a new defect grew before it reached a limit.
    private async Task<DefectRow> WithEarlierSizesAsync(DefectRow defect, Indicator indicator)
    {
        var (channel, unit, km) = (RunTrack.ChannelOf(indicator), indicator.Unit ?? "", (int)Math.Floor(defect.Km));
        if (!defect.IsPlaced)
        {
            return defect;
        }

        if (block.Key != (channel, km))
        {
            block = ((channel, km), await ProfileRow.On(tx.Db, defect.Place()).Where(row => row.Km == km && row.Channel == channel && row.Run != run).ToListAsync(tx.Cancellation));
        }

        var (middle, reach) = ((int)(TrackProfile.CellOf(defect.Km) - ((long)km * TrackProfile.CellsPerKm)), (int)(DefectSearch.NearKm * TrackProfile.CellsPerKm));
        foreach (var row in block.Rows.Where(row => row.Unit == unit))
        {
            var near =
                from cell in row.Values().Index().Skip(middle - reach).TakeWhile(cell => cell.Index <= middle + reach)
                where float.IsFinite(cell.Item)
                select (km + ((double)cell.Index / TrackProfile.CellsPerKm), indicator.SizeOf(double.Parse(cell.Item.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)));
            defect = Worst(indicator, near, row.Time, row.Run) is { } size ? defect.With(size) : defect;
        }

        return defect;
    }
}
