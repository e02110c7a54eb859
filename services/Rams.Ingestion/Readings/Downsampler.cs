using Rams.Contracts.Records;

namespace Rams.Ingestion.Readings;

/// <summary>
/// Thins samples with distinct times from <paramref name="first"/> to <paramref name="last"/> to at most <paramref name="points"/>,
/// keeping both ends and the extremes of each equal span. The order of adding does not matter, and memory does not grow with the count.
/// </summary>
internal sealed class Downsampler(long first, long last, int points)
{
    public const int FewestPoints = 4;

    private readonly Extremes?[] buckets = new Extremes?[(points - 2) / 2];
    private readonly List<Sample> few = [];
    private Sample earliest;
    private Sample latest;

    public long Count { get; private set; }

    public void Add(Sample sample)
    {
        if (++Count <= points)
        {
            few.Add(sample);
        }

        earliest = Count == 1 || sample.Time < earliest.Time ? sample : earliest;
        latest = Count == 1 || sample.Time > latest.Time ? sample : latest;
        var index = Math.Min(buckets.Length - 1, (int)((double)(sample.Time - first) / (last - first + 1) * buckets.Length));
        (buckets[index] ??= new Extremes(sample)).Add(sample);
    }

    public IEnumerable<Sample> Kept() =>
        (Count <= points ? few : buckets.OfType<Extremes>().SelectMany(bucket => new[] { bucket.Lowest, bucket.Highest }).Concat([earliest, latest]))
        .DistinctBy(sample => sample.Time)
        .OrderBy(sample => sample.Time);

    // Of equal values the earliest stands, so the result does not depend on order.
    private sealed class Extremes(Sample start)
    {
        public Sample Lowest { get; private set; } = start;

        public Sample Highest { get; private set; } = start;

        public void Add(Sample sample)
        {
            if (sample.Value < Lowest.Value || (sample.Value == Lowest.Value && sample.Time < Lowest.Time))
            {
                Lowest = sample;
            }

            if (sample.Value > Highest.Value || (sample.Value == Highest.Value && sample.Time < Highest.Time))
            {
                Highest = sample;
            }
        }
    }
}
