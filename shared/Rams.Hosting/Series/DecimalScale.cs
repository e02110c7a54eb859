using Rams.Contracts.Records;

namespace Rams.Hosting.Series;

/// <summary>Follows a run of numbers as whole counts of their last decimal place. It holds a number only if every bit comes back.</summary>
internal struct DecimalScale(int decimals)
{
    private const double LargestCount = 1e15;

    private static readonly double[] Powers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    private readonly double power = Powers[decimals];
    private long count;

    public readonly int Decimals => decimals;

    /// <summary>The scale with the fewest decimals that holds all the numbers which any scale holds.</summary>
    public static DecimalScale For(IReadOnlyList<Sample> samples, Func<Sample, double> numberOf)
    {
        var scale = new DecimalScale(0);
        for (var i = 0; i < samples.Count; i++)
        {
            var number = numberOf(samples[i]);
            for (var finer = scale.Decimals + 1; finer < Powers.Length && double.IsFinite(number) && !scale.Holds(number); finer++)
            {
                scale = new DecimalScale(finer).Holds(number) ? new DecimalScale(finer) : scale;
            }
        }

        return scale;
    }

    public readonly bool Holds(double number) =>
        Math.Abs(number * power) < LargestCount && BitConverter.DoubleToInt64Bits(CountOf(number) / power) == BitConverter.DoubleToInt64Bits(number);

    /// <summary>Moves on to a number that it holds, and says by how much.</summary>
    public long StepTo(double number)
    {
        var step = CountOf(number) - count;
        count += step;
        return step;
    }

    public double StepBy(long step) => (count += step) / power;

    private readonly long CountOf(double number) => (long)Math.Round(number * power);
}
