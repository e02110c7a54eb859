using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grouping;

/// <summary>A task that may be done early, to share a set-up, but never late.</summary>
/// <param name="cost">Of the task done alone, set-up included.</param>
/// <param name="interval">The time that the task buys; 0 for a task that must not move.</param>
public sealed class DueTask(double due, double cost, double setupCost, double interval)
{
    public double Due { get; } = Guard.Finite(due);

    public double Cost { get; } = Guard.NonNegative(cost);

    public double SetupCost { get; } = Guard.NonNegative(setupCost) <= cost ? setupCost : throw Guard.Refuse(nameof(setupCost), setupCost, "at most the task's cost");

    public double Interval { get; } = Guard.NonNegative(interval);

    /// <summary>
    /// The share of the interval that is thrown away, at the task's cost. The risk that an earlier task removes is not credited, so this errs high.
    /// Infinite where the task would be late, or a whole interval early.
    /// </summary>
    public double CostOfMovingTo(double time) =>
        time == Due ? 0
        : time > Due || Due - time >= Interval ? double.PositiveInfinity
        : Cost * (Due - time) / Interval;
}
