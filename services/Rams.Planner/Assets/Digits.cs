using System.Globalization;

namespace Rams.Planner.Assets;

/// <summary>Rounds to significant digits, so that nearly equal inputs share one optimisation.</summary>
internal static class Digits
{
    public static double Nearest(double value, int digits) => double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <param name="value">Above 0.</param>
    public static double Up(double value, int digits)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);
        return Math.Ceiling((value / step) - 1e-9) * step;
    }
}
