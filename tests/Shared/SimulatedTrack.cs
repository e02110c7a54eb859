using System.Globalization;
using System.Text;

namespace Rams.Testing;

/// <summary>How one run of a simulated car differs from the truth.</summary>
/// <param name="ShiftM">What its odometer adds at km 0.</param>
/// <param name="Stretch">What it adds to each further metre.</param>
internal sealed record CarError(double ShiftM = 0, double Stretch = 0)
{
    /// <summary>True kilometres in which nothing is measured.</summary>
    public (double From, double To)[] Gaps { get; init; } = [];

    /// <summary>Multiplies every value, as a wrong unit does.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>True where positions count from the far end.</summary>
    public bool IsBackwards { get; init; }
}

/// <summary>Simulated track: each channel is filtered noise with waves of about 3 to 30 m, rougher in some segments than in others, and the first has dips.</summary>
internal sealed class SimulatedTrack
{
    public const double SegmentKm = 0.2;

    private const int PointsPerKm = 4000;
    private const int PointsPerSegment = 800;

    private readonly Random random;
    private readonly float[][] shapes;
    private readonly string[] channels;

    public SimulatedTrack(int seed, double lengthKm, params string[] channels)
    {
        (random, LengthKm, this.channels) = (new Random(seed), lengthKm, channels);
        shapes = [.. channels.Select(_ => Shape())];
    }

    public double LengthKm { get; }

    /// <summary>Depths in mm, by position.</summary>
    public Dictionary<double, double> Dips { get; } = [];

    /// <summary>Multiplies the roughness, as wear does.</summary>
    public double Roughness { get; set; } = 1;

    /// <summary>Gives a stretch a new shape, as tamping does.</summary>
    public void Tamp(double fromKm, double toKm)
    {
        var (from, to) = ((int)(fromKm * PointsPerKm), (int)(toKm * PointsPerKm));
        Array.ForEach(shapes, shape => Shape().AsSpan(from..to).CopyTo(shape.AsSpan(from)));
    }

    /// <summary>The first channel's true standard deviation in a segment, counted from 0, leaving out what a car missed.</summary>
    public double Deviation(int segment, CarError car)
    {
        var values = Enumerable.Range(segment * PointsPerSegment, PointsPerSegment).Select(point => (double)point / PointsPerKm)
            .Where(km => !IsMissed(km, car)).Select(km => ValueAt(0, km)).ToList();
        var mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1));
    }

    /// <summary>A run as CSV lines. The car samples every 0.25 m by its own odometer, with noise.</summary>
    public IEnumerable<string> Measure(CarError car)
    {
        yield return $"km,{string.Join(',', channels)}";
        var line = new StringBuilder();
        for (var point = (int)Math.Ceiling(car.ShiftM * 4); ; point++)
        {
            var stated = (double)point / PointsPerKm;
            var km = (stated - (car.ShiftM / 1000)) / (1 + car.Stretch);
            if (km >= LengthKm)
            {
                yield break;
            }

            if (!IsMissed(km, car))
            {
                line.Clear().Append(CultureInfo.InvariantCulture, $"{(car.IsBackwards ? LengthKm - stated : stated):0.00000}");
                for (var channel = 0; channel < channels.Length; channel++)
                {
                    line.Append(CultureInfo.InvariantCulture, $",{car.Scale * Math.Round(ValueAt(channel, km) + (0.05 * Normal()), 2):0.######}");
                }

                yield return line.ToString();
            }
        }
    }

    private static bool IsMissed(double km, CarError car) => Array.Exists(car.Gaps, gap => km >= gap.From && km < gap.To);

    private double ValueAt(int channel, double km)
    {
        // A cubic, since a straight line between two points would be smoother than the track.
        var (index, t, shape) = ((int)Math.Max(0, km * PointsPerKm), Math.Max(0, km * PointsPerKm) % 1, shapes[channel]);
        var (a, b, c, d) = (shape[Math.Max(0, index - 1)], shape[index], shape[index + 1], shape[index + 2]);
        var value = Roughness * (b + (t / 2 * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a)))))));
        return channel > 0 || Dips.Count == 0 ? value : value - Dips.Sum(dip => dip.Value * Math.Exp(-Math.Pow(1000 * (km - dip.Key) / 1.5, 2)));
    }

    // White noise, smoothed twice, less its slow part.
    private float[] Shape()
    {
        var shape = new float[(int)(LengthKm * PointsPerKm) + 3];
        var (once, twice, slow, size) = (0.0, 0.0, 0.0, 1.0);
        for (var point = 0; point < shape.Length; point++)
        {
            size = point % PointsPerSegment == 0 ? 0.5 + (0.7 * random.NextDouble()) : size;
            once += 0.3 * (Normal() - once);
            twice += 0.3 * (once - twice);
            slow += 0.05 * (twice - slow);
            shape[point] = (float)(4 * size * (twice - slow));
        }

        return shape;
    }

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
