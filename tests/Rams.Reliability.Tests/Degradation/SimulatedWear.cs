using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

/// <summary>One simulated asset: 16 readings ten clock units apart, and the clock at which its true level first passes the limit.</summary>
internal sealed record SimulatedWear(DegradationPath Path, double Limit, double Life)
{
    public const double Drift = 0.05;
    public const double DriftSd = 0.01;
    public const int Readings = 16;

    // Far enough for nearly every asset to outlive half its readings.
    private const double End = 10;
    private const int LongestLife = 2000;

    public static double DiffusionOf(string kind) => kind == "gamma" ? 0.1 : 0.05;

    public static double NoiseOf(string kind) => kind == "gamma" ? 0 : 0.1;

    public static SimulatedWear[] Fleet(string kind, int assets, Random random) => [.. Enumerable.Range(0, assets).Select(_ => Asset(kind, random))];

    private static SimulatedWear Asset(string kind, Random random)
    {
        var drift = Math.Max(Drift / 10, Normal.Sample(random, Drift, DriftSd));
        var shape = Math.Pow(Drift / DiffusionOf(kind), 2);
        double Shown(double wear) => kind switch
        {
            "accelerating" => 5 * Math.Exp(wear / 5),
            "falling" => 40 - (5 * Math.Exp(wear / 5)),
            "slowing" => 6 * (Math.Sqrt(Math.Max(0, wear + 1)) - 1),
            "banded" => wear < 4 ? wear : 4 + (3 * (wear - 4)),
            _ => wear,
        };

        var (wear, life, values) = (0.0, double.PositiveInfinity, new List<double>());
        for (var clock = 0; values.Count < Readings || (life > clock && clock < LongestLife); clock++)
        {
            if (clock % 10 == 0 && values.Count < Readings)
            {
                values.Add(Normal.Sample(random, Shown(wear), NoiseOf(kind)));
            }

            wear += kind == "gamma" ? Gamma.Sample(random, shape, shape / drift) : Normal.Sample(random, drift, DiffusionOf(kind));
            life = wear >= End ? Math.Min(life, clock + 0.5) : life;
        }

        return new SimulatedWear(new DegradationPath(values.Select((_, i) => 10.0 * i), values), Shown(End), life);
    }
}
