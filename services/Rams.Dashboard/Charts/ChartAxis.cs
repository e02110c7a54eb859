using System.Globalization;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Charts;

/// <param name="Title">The quantity and its unit.</param>
/// <param name="Label">Writes a tick's value.</param>
public sealed record ChartAxis(string Title, double Min, double Max, double Step, Func<double, string> Label)
{
    // Few enough for their labels to fit on a phone.
    private const int Steps = 4;

    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    /// <summary>An axis with round ticks that holds all the values.</summary>
    public static ChartAxis OfNumbers(string title, IEnumerable<double> values, bool whole = false)
    {
        var all = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (low, high) = (all.Min(), all.Max());
        var rough = (high > low ? high - low : Math.Max(Math.Abs(high), 1)) / (Steps + 2);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = Math.Max(whole ? 1 : 0, power * RoundFactors.First(factor => factor * power >= rough * (1 - 1e-9)));
        var min = Math.Floor(low / step) * step;
        return new ChartAxis(title, min, Math.Max(min + step, Math.Ceiling(high / step) * step), step, value => Number(value, step));
    }

    /// <summary>An axis in the days of <see cref="Position"/>, with ticks at whole days or hours.</summary>
    public static ChartAxis OfTimes(DateTimeOffset first, DateTimeOffset last)
    {
        var (start, end) = (Position(first), Position(last));
        var grain = end - start > 8 ? 1 : 1 / 24d;
        var min = Math.Floor(start / grain) * grain;
        var step = Math.Max(1, Math.Ceiling((end - min) / (Steps - 1) / grain)) * grain;
        var pattern = step > 365 ? "MMM yyyy" : grain == 1 ? "yyyy-MM-dd" : "d MMM HH:mm";
        return new ChartAxis(
            grain == 1 ? "Date" : $"Time ({UserZone.Current.Id})", min, min + ((Steps - 1) * step), step, days => TimeAt(days).ToString(pattern, CultureInfo.InvariantCulture));

        DateTimeOffset TimeAt(double days) => DateTimeOffset.UnixEpoch.AddMinutes(Math.Round(days * 1440)) is var time && grain == 1 ? time : UserZone.Local(time);
    }

    public static double Position(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalDays;

    public bool Holds(double value) => value >= Min && value <= Max;

    private static string Number(double value, double step) =>
        (Math.Abs(value) < step * 1e-9 ? 0 : value).ToString(step is < 1e-6 or > 1e12 ? "G6" : "#,0.######", CultureInfo.InvariantCulture);
}
