namespace Rams.Analyses.Html;

/// <summary>An axis with round ticks that holds the given values.</summary>
internal sealed class PlotScale
{
    private const int MostSteps = 7;

    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    private readonly bool isLogarithmic;
    private readonly double low;
    private readonly double high;

    /// <param name="values">At least one, all of which the axis <see cref="CanShow"/>.</param>
    public PlotScale(Axis axis, IReadOnlyCollection<double> values)
    {
        isLogarithmic = axis.IsLogarithmic;
        var (least, most) = (values.Min(), values.Max());
        if (most - least <= 1e-12 * Math.Abs(most))
        {
            var margin = most == 0 ? 1 : Math.Abs(most) / 10;
            (least, most) = (most == 0 ? 0 : least - margin, most + margin);
        }

        // Within a factor of four, evenly spaced numbers mark a logarithmic axis better than its few round ones.
        Ticks = isLogarithmic && most / least > 4 ? Powers(least, most) : Steps(least, most);
        (low, high) = (Stretch(Ticks[0].Value), Stretch(Ticks[^1].Value));
    }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }

    public static bool CanShow(Axis axis, double value) => Math.Abs(value) < 1e300 && (axis.IsLogarithmic ? value > 1e-300 : value == 0 || double.IsNormal(value));

    /// <summary>From 0 at the first tick to 1 at the last.</summary>
    public double Share(double value) => (Stretch(value) - low) / (high - low);

    private static List<(double, string)> Steps(double least, double most)
    {
        var rough = (most - least) / MostSteps;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * RoundFactors.First(factor => factor * power >= rough * (1 - 1e-9));
        var (first, last) = (Math.Floor((least / step) + 1e-9), Math.Ceiling((most / step) - 1e-9));
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => Tick((first + index) * step))];
    }

    private static List<(double, string)> Powers(double least, double most)
    {
        var (first, last) = ((int)Math.Floor(Math.Log10(least) + 1e-9), (int)Math.Ceiling(Math.Log10(most) - 1e-9));
        if (most / least <= 200)
        {
            var round = Enumerable.Range(first, last - first + 1).SelectMany(power => RoundFactors[..^1].Select(factor => factor * Math.Pow(10, power))).ToList();
            return [.. round[round.FindLastIndex(value => value <= least * (1 + 1e-8))..(round.FindIndex(value => value >= most * (1 - 1e-8)) + 1)].Select(Tick)];
        }

        var stride = (last - first + MostSteps) / (MostSteps + 1);
        return [.. Enumerable.Range(0, ((last - first + stride - 1) / stride) + 1).Select(index => Tick(Math.Pow(10, Math.Max(-307, last - (index * stride))))).Reverse()];
    }

    private static (double, string) Tick(double value) =>
        (value, value == 0 ? "0" : Markup.Write(value, Math.Abs(value) is < 9.9e-5 or >= 1e9 ? "0.############e0" : "#,0.##############"));

    private double Stretch(double value) => isLogarithmic ? Math.Log10(value) : value;
}
