using System.Globalization;
using System.Runtime.CompilerServices;

namespace Rams.Reliability.Numerics;

/// <summary>Argument checks that name the parameter and its value. Each returns the value it was given.</summary>
internal static class Guard
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Refuse(name, value, "a finite number");

    /// <summary>Lets infinities pass.</summary>
    public static double Number(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsNaN(value) ? throw Refuse(name, value, "a number") : value;

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refuse(name, value, "a finite number above 0");

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && double.IsFinite(value) ? value : throw Refuse(name, value, "a finite number of 0 or more");

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and <= 1 ? value : throw Refuse(name, value, "from 0 to 1");

    public static double OpenProbability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < 1 ? value : throw Refuse(name, value, "above 0 and below 1");

    /// <param name="requirement">Completes "The parameter must be …".</param>
    public static ArgumentOutOfRangeException Refuse(string name, double value, string requirement) =>
        new(name, string.Create(CultureInfo.InvariantCulture, $"{name} must be {requirement}, but is {value}."));
}
