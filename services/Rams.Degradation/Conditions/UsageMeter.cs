using Rams.Contracts;
using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>
/// Counts an asset's own usage through its periods, a reading at a time. Where a counter is missing at a move,
/// the days between the move and the nearest reading are taken at the asset's pace so far.
/// </summary>
internal sealed class UsageMeter(IReadOnlyList<UsagePeriod> periods)
{
    private int index;

    // The last moment at which the asset's own usage is known.
    private (long Time, double Usage)? known;
    private (double Usage, double Days) counted;

    /// <summary>The asset's own usage less the present counter; null until both have been known at one time.</summary>
    public double? Offset { get; private set; } = 0;

    private double Pace => counted.Days > 0 ? counted.Usage / counted.Days : 0;

    /// <summary>The asset's own usage at a reading, or NaN. Readings come in order of time.</summary>
    public double Read(in Sample sample)
    {
        if (periods.Count == 0)
        {
            return double.NaN;
        }

        while (index + 1 < periods.Count && IsAfterMove(sample, periods[index], periods[index + 1]))
        {
            Move(periods[index], periods[++index]);
        }

        if (periods[index].PerDay is { } perDay)
        {
            return AtRate(periods[index], perDay, sample.Time);
        }

        if (double.IsNaN(sample.Usage))
        {
            return double.NaN;
        }

        if (Offset is null)
        {
            Offset = known is { } last ? AtPace(last, sample.Time) - sample.Usage : 0;
            known = null;
        }

        return Note(sample.Time, sample.Usage + Offset.Value);
    }

    // A reading at the very time of a move may have been taken on either vehicle, and its counter tells which.
    private static bool IsAfterMove(in Sample sample, UsagePeriod old, UsagePeriod next) => sample.Time > next.From
        || (sample.Time == next.From && !(sample.Usage == old.EndCount || Math.Abs(sample.Usage - old.EndCount ?? double.NaN) < Math.Abs(sample.Usage - next.StartCount ?? double.NaN)));

    private void Move(UsagePeriod old, UsagePeriod next)
    {
        // Whoever gave the counters on both sides of a stay, and none of its own, put the part on something that does not run.
        var wasIdle = Offset is null && index > 1 && periods[index - 2].EndCount is not null && old.EndCount is null;
        double? usage = old.PerDay is { } perDay ? AtRate(old, perDay, next.From)
            : old.EndCount + Offset is { } exact ? Note(next.From, exact)
            : known is { } last ? (wasIdle ? last.Usage : AtPace(last, next.From))
            : null;

        // A part with no earlier usage is new at its first fitment.
        known = usage is null && next.StartCount is null ? null : (next.From, usage ?? 0);
        Offset = known?.Usage - next.StartCount;
    }

    private double AtRate(UsagePeriod period, double perDay, long time) => (known?.Usage ?? 0) + (perDay * (time - period.From) / UnixMicroseconds.PerDay);

    private double AtPace((long Time, double Usage) last, long time) => last.Usage + (Pace * (time - last.Time) / UnixMicroseconds.PerDay);

    private double Note(long time, double usage)
    {
        if (known is { } last && usage >= last.Usage)
        {
            counted = (counted.Usage + usage - last.Usage, counted.Days + ((time - last.Time) / UnixMicroseconds.PerDay));
        }

        known = (time, usage);
        return usage;
    }
}
