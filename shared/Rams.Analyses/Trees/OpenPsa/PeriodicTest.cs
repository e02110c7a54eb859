using MathNet.Numerics.LinearAlgebra;
using static Rams.Analyses.Trees.OpenPsa.PsaFailureLaws;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>A component whose failures stay hidden until a test: a Markov chain over working, failed unseen, and in repair.</summary>
/// <param name="RepairRate">Null where a repair takes no time.</param>
internal sealed record PeriodicTest(double FailureRate, double? RepairRate, double Interval, double FirstTest)
{
    private const int Working = 0;
    private const int Unseen = 1;
    private const int InRepair = 2;

    public double Duration { get; init; }

    public double FailureRateInTest { get; init; }

    public bool IsAvailableInTest { get; init; } = true;

    /// <summary>The probability that starting a test fails the component.</summary>
    public double FailureAtStart { get; init; }

    /// <summary>The probability that a test finds a failure.</summary>
    public double Detection { get; init; } = 1;

    /// <summary>The probability that the component is failed, unseen, when its repair ends.</summary>
    public double FailureAtRestart { get; init; }

    public bool IsValid => Interval > 0 && Duration <= Interval && FailureAtStart <= 1 && Detection <= 1 && FailureAtRestart <= 1;

    public double Unavailability(double time)
    {
        if (time <= FirstTest)
        {
            return Failed(FailureRate * time);
        }

        var sinceTest = (time - FirstTest) % Interval;
        if (RepairRate is null)
        {
            // At the moment of a test, the figure is the one just before it.
            return Failed(FailureRate * (sinceTest > 0 ? sinceTest : Interval));
        }

        var cycles = Math.Round((time - FirstTest - sinceTest) / Interval);
        var atLastTest = Repeat(Waiting(FirstTest).Row(Working), Testing(Duration) * Waiting(Interval - Duration), cycles);
        var isInTest = sinceTest <= Duration;
        var rest = isInTest ? Testing(sinceTest) : Testing(Duration) * Waiting(sinceTest - Duration);
        var now = atLastTest * rest;
        var heldByTest = isInTest && !IsAvailableInTest ? atLastTest[Working] * rest[Working, Working] : 0;
        return Math.Min(1, now[Unseen] + now[InRepair] + heldByTest);
    }

    // By squaring, so that the number of tests does not matter.
    private static Vector<double> Repeat(Vector<double> state, Matrix<double> step, double times)
    {
        for (var left = Math.Min(times, double.MaxValue); left >= 1; left = Math.Floor(left / 2))
        {
            state = left % 2 == 1 ? state * step : state;
            step = (step * step).NormalizeRows(1);
        }

        return state;
    }

    private Matrix<double> Waiting(double time)
    {
        var fails = Failed(FailureRate * time);
        return Matrix<double>.Build.DenseOfRowArrays([1 - fails, fails, 0], [0, 1, 0], Repairing(time));
    }

    private Matrix<double> Testing(double time)
    {
        var fails = FailureAtStart + ((1 - FailureAtStart) * Failed(FailureRateInTest * time));
        return Matrix<double>.Build.DenseOfRowArrays([1 - fails, fails * (1 - Detection), fails * Detection], [0, 1 - Detection, Detection], Repairing(time));
    }

    /// <summary>Where a component that is in repair will be after a time.</summary>
    private double[] Repairing(double time)
    {
        var repairRate = RepairRate.GetValueOrDefault();
        var repaired = Failed(repairRate * time);

        // The integral over the repair's end s of μ exp(−μs) exp(−λ(t − s)), in a form that also holds for λ = μ.
        var gap = Math.Abs(repairRate - FailureRate);
        var lasts = repairRate * Math.Exp(-Math.Min(repairRate, FailureRate) * time) * (gap > 0 ? Failed(gap * time) / gap : time);
        var works = Math.Min(repaired, lasts) * (1 - FailureAtRestart);
        return [works, repaired - works, 1 - repaired];
    }
}
