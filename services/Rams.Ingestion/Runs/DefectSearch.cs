using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Ingestion.Defects;

namespace Rams.Ingestion.Runs;

/// <summary>The worst point of a stretch in which a channel is past a limit.</summary>
/// <param name="Extent">From its first point past the limit to its last.</param>
/// <param name="IsPlaced">False where the run's position is unsure there.</param>
internal sealed record Sighting(RunTarget Target, double Km, double Size, KmRange Extent, bool IsPlaced)
{
    public string Kind => Target.Indicator.Name;
}

/// <summary>Finds the isolated defects in a run, and tells which known ones they are.</summary>
internal static class DefectSearch
{
    /// <summary>A dip has humps beside it, so points past a limit that lie this close are one defect.</summary>
    public const double ReachKm = 0.010;

    /// <summary>How far the worst point of one defect may lie from run to run, when both are aligned.</summary>
    public const double NearKm = 0.005;

    /// <summary>The same where either is not.</summary>
    public const double FarKm = 0.030;

    /// <summary>What an indicator makes of one point.</summary>
    public static double SizeOf(this Indicator indicator, double value) => indicator.From?.Statistic == RunStatistic.Peak ? Math.Abs(value) : value;

    /// <summary>True where one point past a limit makes the segment's reading so.</summary>
    public static bool ShowsDefects(this Indicator indicator) => indicator.From?.Statistic switch
    {
        null => indicator.Model?.Kind != ModelKind.Markov && (indicator.Upper ?? indicator.Lower) is not null,
        RunStatistic.Peak or RunStatistic.Max => indicator.Direction() > 0,
        RunStatistic.Min => indicator.Direction() < 0,
        _ => false,
    };

    /// <param name="isPlaced">By position.</param>
    public static List<Sighting> Find(SegmentValues values, Func<double, bool> isPlaced)
    {
        var sightings = new List<Sighting>();
        foreach (var kind in values.Targets.Where(target => target.Indicator.ShowsDefects()).GroupBy(target => target.Indicator.Name))
        {
            var past = kind
                .SelectMany(target => values.On(target).Where(point => target.Indicator.ZoneOf(point.Size) > Zone.Normal), (target, point) => (Target: target, point.Km, point.Size))
                .OrderBy(point => point.Km);
            Sighting? open = null;
            foreach (var (target, km, size) in past)
            {
                if (open is not null && km - open.Extent.To > ReachKm)
                {
                    sightings.Add(open);
                    open = null;
                }

                var extent = new KmRange(open?.Extent.From ?? km, km);
                var isWorst = open is null || target.Indicator.MarginOf(size) < target.Indicator.MarginOf(open.Size);
                open = isWorst || open is null ? new Sighting(target, km, size, extent, isPlaced(km)) : open with { Extent = extent };
            }

            sightings.AddRange(open is null ? [] : [open]);
        }

        return sightings;
    }

    /// <summary>Pairs sightings with known defects, the nearest first, each at most once.</summary>
    /// <param name="known">In order of position.</param>
    public static Dictionary<Sighting, DefectRow> Match(List<Sighting> sightings, List<DefectRow> known)
    {
        double[] places = [.. known.Select(defect => defect.Km)];
        var pairs =
            from sighting in sightings
            let found = Array.BinarySearch(places, sighting.Extent.From - FarKm)
            from defect in known.Skip(found >= 0 ? found : ~found).TakeWhile(defect => defect.Km <= sighting.Extent.To + FarKm)
            let outside = Math.Max(sighting.Extent.From - defect.Km, defect.Km - sighting.Extent.To)
            where defect.Kind == sighting.Kind && outside <= (sighting.IsPlaced && defect.IsPlaced ? NearKm : FarKm)
            orderby Math.Abs(defect.Km - sighting.Km)
            select (sighting, defect);

        var (matched, taken) = (new Dictionary<Sighting, DefectRow>(ReferenceEqualityComparer.Instance), new HashSet<string>());
        foreach (var (sighting, defect) in pairs)
        {
            if (!matched.ContainsKey(sighting) && taken.Add(defect.Id))
            {
                matched[sighting] = defect;
            }
        }

        return matched;
    }
}
