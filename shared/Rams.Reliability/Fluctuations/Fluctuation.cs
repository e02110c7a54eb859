namespace Rams.Reliability.Fluctuations;

/// <summary>
/// A signal that strays about each asset's own baseline and comes back. An asset departs from its baseline when a moving average
/// of its readings passes a threshold. Each reading first gives way to the median of the last three, so no single one can do that.
/// </summary>
/// <param name="Sd">Of a reading about the baseline.</param>
/// <param name="Persistence">The share of a departure that is still there a moment later; the rest is noise.</param>
/// <param name="Memory">The clock in which that share falls to 1/e.</param>
/// <param name="Length">How many readings tell as much of the baseline as one independent reading would.</param>
/// <param name="BaselineReadings">The baseline is the mean of about this many readings, once there are more.</param>
/// <param name="Averages">The quickest first. Empty where the history is too short to set thresholds.</param>
internal sealed record Fluctuation(double Sd, double Persistence, double Memory, double Length, int BaselineReadings, IReadOnlyList<MovingAverage> Averages)
{
    public const int WarmUp = 20;

    // A departure ends once every average is back within this share of its threshold.
    private const double Release = 0.5;

    // An average is trusted once the baseline rests on this many of its independent values.
    private const double LeastLengths = 3;

    public static double MedianOf(double first, double second, double third) => Math.Max(Math.Min(first, second), Math.Min(Math.Max(first, second), third));

    public FluctuationState After(FluctuationState? before, double value)
    {
        if (before is not { Count: >= 2 } state)
        {
            var first = before?.Last ?? value;
            return new FluctuationState((before?.Count ?? 0) + 1, Baseline: (first + value) / 2, Variance: 0, value, first, [], Departure: 0);
        }

        var smoothed = MedianOf(state.BeforeLast, state.Last, value);
        var baseline = state.Count == 2 ? smoothed : state.Baseline;
        var averages = new double[Averages.Count];
        for (var i = 0; i < averages.Length; i++)
        {
            averages[i] = Averages[i].After(state.Averages.ElementAtOrDefault(i), smoothed - baseline);
        }

        // While it has departed, it learns nothing of what is usual.
        var departure = DepartureOf(state, averages);
        var share = departure != 0 ? 0 : 1.0 / Math.Min(state.Count - 1, BaselineReadings);
        var variance = state.Variance + (share * (Math.Pow(smoothed - baseline, 2) - state.Variance));
        var count = state.Count + (departure != 0 ? 0 : 1);
        return new FluctuationState(count, baseline + (share * (smoothed - baseline)), variance, value, state.Last, averages, departure);
    }

    /// <summary>The mean of a reading after some clock, and its standard deviation.</summary>
    public (double Mean, double Sd) Ahead(FluctuationState state, double elapsed)
    {
        var kept = Memory > 0 ? Persistence * Math.Exp(-elapsed / Memory) : 0;
        var baselineDoubt = Math.Min(1, Length / state.Count) * Math.Pow(1 - kept, 2);
        return (double.Lerp(state.Centre(), state.Last, kept), Sd * Math.Sqrt(1 - (kept * kept) + baselineDoubt));
    }

    private double DepartureOf(FluctuationState state, double[] averages)
    {
        if (state.Count < WarmUp || averages.Length == 0)
        {
            return 0;
        }

        // An asset that has always been noisier than the fleet is allowed more.
        var allowance = Math.Max(1, Math.Sqrt(state.Variance) / Averages[0].Spread) * (state.Departure != 0 ? Release : 1);
        for (var i = 0; i < averages.Length; i++)
        {
            var (length, threshold) = (Averages[i].Length, Averages[i].Threshold);
            if (state.Count >= LeastLengths * length && Math.Abs(averages[i]) > allowance * threshold * Math.Sqrt(1 + (length / state.Count)))
            {
                return averages[i];
            }
        }

        return 0;
    }
}

/// <summary>An exponentially weighted moving average of the departures from the baseline (Roberts 1959).</summary>
/// <param name="Span">About how many readings it averages.</param>
/// <param name="Spread">Its standard deviation on sound assets.</param>
/// <param name="Length">How many readings apart its values are independent.</param>
internal sealed record MovingAverage(int Span, double Spread = 0, double Length = 1, double Threshold = 0)
{
    public double After(double average, double departure) => average + (2 * (departure - average) / (Span + 1));
}

/// <param name="Count">The readings that the baseline has learned from.</param>
/// <param name="Variance">Of this asset about its baseline.</param>
/// <param name="Departure">The signed size of its departure; 0 while it keeps to its baseline.</param>
internal sealed record FluctuationState(int Count, double Baseline, double Variance, double Last, double BeforeLast, double[] Averages, double Departure)
{
    /// <summary>What its readings stray about at present.</summary>
    public double Centre() => Baseline + Departure;
}
