using MathNet.Numerics.Distributions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Cycles;

/// <summary>A simulated piece of track, read every two months and restored a month after a reading at the maintenance limit.</summary>
internal sealed class SimulatedSegment
{
    public const double FirstRestoredLevel = 2;
    public const double LevelStep = 0.2;
    public const double PaceFactor = 1.12;

    private const double Gap = 60;

    private readonly List<Sample> samples = [];
    private readonly List<long> records = [];
    private readonly long received;

    /// <param name="recorded">The share of restorations that get a record.</param>
    public SimulatedSegment(Random random, double recorded, int readings, double firstFactor, double laterFactor)
    {
        received = Day(readings * Gap);
        var (level, pace) = (ContinuousUniform.Sample(random, 2, 6), LogNormal.Sample(random, Math.Log(0.004), 0.4));
        void WearOn(double days) => level += (pace * days) + Normal.Sample(random, 0, 0.005 * Math.Sqrt(days));

        for (var day = 0.0; samples.Count < readings; day += Gap)
        {
            samples.Add(On(day, Normal.Sample(random, level, 0.08)) with { Received = received });
            ReadingsSinceRestoration++;
            if (samples.Count == readings)
            {
                break;
            }

            WearOn(Gap / 2);
            if (samples[^1].Value >= Learned.Upper!.Maintenance)
            {
                level = Normal.Sample(random, FirstRestoredLevel + (LevelStep * Restorations), 0.15);
                pace *= Restorations == 0 ? firstFactor : laterFactor;
                Restorations++;
                ReadingsSinceRestoration = 0;
                if (random.NextDouble() < recorded)
                {
                    records.Add(Day(day + (Gap / 2)));
                }
            }

            WearOn(Gap / 2);
        }

        for (; level < Learned.Upper!.Failure; DaysToFailure++)
        {
            WearOn(1);
        }
    }

    public int Restorations { get; }

    public int ReadingsSinceRestoration { get; }

    /// <summary>From the last reading, if it is left alone.</summary>
    public double DaysToFailure { get; }

    public static List<SimulatedSegment> Fleet(int seed, double recorded, int readings = 60, double firstFactor = PaceFactor, double laterFactor = PaceFactor)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 300).Select(_ => new SimulatedSegment(random, recorded, readings, firstFactor, laterFactor))];
    }

    public SeriesHistory History(Indicator indicator) =>
        SeriesHistory.Of([.. samples], records.Select(time => Restored(time) with { Received = received }), indicator);
}
