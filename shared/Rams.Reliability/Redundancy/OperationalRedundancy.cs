using Rams.Reliability.Numerics;

namespace Rams.Reliability.Redundancy;

/// <summary>
/// Identical units whose group is taken out of service once fewer work than operation needs, before it becomes unsafe
/// (Goodall, Dixon and Dwyer 2006).
/// </summary>
public abstract class OperationalRedundancy
{
    public const int FewestRuns = 100;
    public const int MostRuns = 1_000_000;

    /// <summary>The failures, repairs and visits that one simulation plans for.</summary>
    internal const int MaxEvents = 20_000_000;

    private protected OperationalRedundancy(int needed, int units, double failureRate) => Group = new KOutOfN(needed, units, failureRate);

    public KOutOfN Group { get; }

    private protected abstract double EventRate { get; }

    /// <summary>Simulates whole lives. It makes fewer runs than asked where they would take more than 20 million events.</summary>
    /// <returns>Null where fewer than 100 runs fit. A life then spans so many restorations that it is close to exponential.</returns>
    public SimulatedLives? SimulateLives(int runs, int seed)
    {
        // Settled beforehand: stopping when the work is used up would favour short lives.
        var affordable = (int)Math.Min(CheckedRuns(runs), MaxEvents / (1 + (EventRate * RoughMeanTime(seed))));
        if (affordable < FewestRuns)
        {
            return null;
        }

        var (random, events, lives) = (new Random(seed), 0L, new double[affordable]);
        for (var run = 0; run < affordable; run++)
        {
            lives[run] = SimulateLife(random, ref events);
            if (double.IsNaN(lives[run]))
            {
                return null;
            }
        }

        return new SimulatedLives(lives);
    }

    internal static int CheckedRuns(int runs) => runs is >= FewestRuns and <= MostRuns ? runs : throw Guard.Refuse(nameof(runs), runs, "from 100 to 1,000,000");

    /// <summary>Counts an event, and says whether the simulation is still within three times its plan.</summary>
    private protected static bool MayContinue(ref long events) => ++events < 3L * MaxEvents;

    private protected double NextFailure(Random random, int failed) => -Math.Log(1 - random.NextDouble()) / ((Group.Units - failed) * Group.FailureRates[0]);

    private protected abstract double RoughMeanTime(int seed);

    /// <returns>NaN where the work ran out.</returns>
    private protected abstract double SimulateLife(Random random, ref long events);
}
