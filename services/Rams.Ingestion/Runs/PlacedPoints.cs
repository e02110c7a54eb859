using Rams.Contracts.Definitions;
using Rams.Formats.Runs;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Runs;

/// <summary>A run's points in order of position.</summary>
internal sealed class PlacedPoints
{
    // Aligning and following defects need points this close, and this many of them.
    private const double WidestSpacingKm = 0.002;
    private const int FewestPoints = 100;

    private readonly double[] km;
    private readonly int[] order;

    private PlacedPoints(RunPoints source, double[] km, int[] order, double? spacingKm)
    {
        (Source, this.km, this.order) = (source, km, order);
        if (km.Zip(km.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            Array.Sort(km, order);
        }

        var steps = Enumerable.Range(1, Math.Max(0, km.Length - 1)).Where(i => i % (1 + (km.Length / 10_000)) == 0).Select(i => km[i] - km[i - 1]).Where(step => step > 0).Order().ToList();
        SpacingKm = spacingKm ?? (steps.Count == 0 ? 0 : steps[steps.Count / 2]);
    }

    public RunPoints Source { get; }

    public int Count => km.Length;

    /// <summary>The median distance between neighbours.</summary>
    public double SpacingKm { get; }

    /// <summary>True for raw samples, as against a few spot values.</summary>
    public bool AreDense => Count >= FewestPoints && SpacingKm is > 0 and <= WidestSpacingKm;

    public KmRange Range => Count == 0 ? default : new(km[0], km[^1]);

    public double this[int point] => km[point];

    public static PlacedPoints AsStated(RunPoints source) => new(source, [.. source.Km], [.. Enumerable.Range(0, source.Km.Count)], spacingKm: null);

    public PlacedPoints Moved(Func<double, double> place) => new(Source, Array.ConvertAll(km, place.Invoke), [.. order], SpacingKm);

    /// <summary>The same points, counted from the other end.</summary>
    public PlacedPoints Mirrored()
    {
        var ends = Range.From + Range.To;
        return Moved(position => ends - position);
    }

    /// <summary>The point's place in the columns of <see cref="Source"/>.</summary>
    public int IndexOf(int point) => order[point];

    /// <summary>The first point at or beyond a position.</summary>
    public int FirstFrom(double position)
    {
        var (low, high) = (0, km.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = km[middle] < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The first point on a segment, and the first beyond it.</summary>
    public (int First, int End) On(RunTarget target) => (FirstFrom(target.Range.From), FirstFrom(target.OwnsEnd ? Math.BitIncrement(target.Range.To) : target.Range.To));

    public TrackProfile ToProfile(IEnumerable<string> channels)
    {
        var profile = new TrackProfile();
        foreach (var channel in channels)
        {
            var values = Source.Channels[channel];
            profile.Add(channel, km, point => values[order[point]], SpacingKm);
        }

        return profile;
    }
}
