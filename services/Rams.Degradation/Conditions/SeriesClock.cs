using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Conditions;

/// <summary>Turns the readings of a series, in order of measurement, into observations on its clock. The default value has seen none.</summary>
/// <param name="Time">When the last usable reading was measured, in Unix microseconds.</param>
/// <param name="Odometer">On the usage clock. It runs on across restorations.</param>
internal readonly record struct SeriesClock(long? Time, Odometer? Odometer, Condenser Window)
{
    // Only a fault gives a larger figure, and the estimator's squares and products of it would overflow.
    private const double LargestFigure = 1e50;

    public static string UnitOf(Indicator indicator) => indicator.Clock == Clock.Usage ? indicator.UsageUnit ?? "usage" : "days";

    /// <summary>A duration or rate of the indicator's definition, in clock units.</summary>
    public static double InClockUnits(Indicator indicator, Quantity quantity) => indicator.Clock == Clock.Usage ? quantity.Value : quantity.InDays();

    /// <summary>False for an absurd reading, or one without usage from before the indicator took the usage clock.</summary>
    public static bool CanUse(Indicator indicator, in Sample sample) =>
        IsFigure(sample.Value) && (indicator.Clock == Clock.Time || IsFigure(sample.Usage));

    public static bool IsFigure(double number) => Math.Abs(number) <= LargestFigure;

    /// <param name="closed">The observation that this reading completed.</param>
    /// <param name="restoredAt">When the cycle began, where it is known.</param>
    public SeriesClock After(in Sample sample, Indicator indicator, long? restoredAt, out Observation? closed)
    {
        var days = (sample.Time - (Time ?? sample.Time)) / UnixMicroseconds.PerDay;
        var (elapsed, odometer) = (days, default(Odometer?));
        if (indicator.Clock == Clock.Usage)
        {
            odometer = (Odometer ?? new Odometer(sample.Usage)).After(sample.Usage, days, out elapsed);
        }

        // A grade is a judgement, and the mean of two is none.
        var inspected = indicator.Model?.Kind == ModelKind.Markov || sample.IsInspection();
        var width = indicator.Model?.Window?.InDays() * UnixMicroseconds.PerDay ?? Condenser.DefaultWindow.TotalMicroseconds;
        var window = width >= 1 ? (long)Math.Floor(sample.Time / width) : sample.Time;
        var condensed = Window.After(new Observation(elapsed, sample.Value, inspected), window, odometer?.Count ?? 0, out closed);
        if (Window.Readings == 0)
        {
            condensed = condensed with { Open = condensed.Open with { Elapsed = AgeAt(sample, indicator, restoredAt) } };
        }

        return new SeriesClock(sample.Time, odometer, condensed);
    }

    /// <summary>Has the next reading open a window of its own.</summary>
    public SeriesClock WithWindowEnded() => this with { Window = Window.Ended() };

    // Of a cycle's first reading. Usage is taken to accrue evenly between two readings, and an odometer to count from new or from its reset.
    private double AgeAt(in Sample sample, Indicator indicator, long? restoredAt)
    {
        var since = Math.Max(0, (sample.Time - restoredAt) ?? 0);
        if (indicator.Clock == Clock.Time)
        {
            return since / UnixMicroseconds.PerDay;
        }

        // Traffic has no origin, so as with time the age at the first reading is not known.
        if (restoredAt is null && indicator.UsageFrom == UsageSource.Traffic)
        {
            return 0;
        }

        return restoredAt is null || sample.Usage < Odometer?.Count ? Math.Max(0, sample.Usage)
            : sample.Time > Time ? (sample.Usage - Odometer?.Count) * Math.Min(1, since / (double)(sample.Time - Time.Value)) ?? 0
            : 0;
    }
}
