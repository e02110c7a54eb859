using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>Function tests of an item that fails at random (Vatn 2007, section 7.3.4). They help only where it is <see cref="MaintenancePolicy.Hidden"/>.</summary>
public sealed class FunctionTestPolicy(double failureRate) : MaintenancePolicy
{
    public double FailureRate { get; } = Guard.Positive(failureRate);

    internal override double Scale => 1 / FailureRate;

    private protected override double? UnmaintainedRate => FailureRate;

    internal override PolicyOutcome At(double interval, PolicySearch search) => search.Try(interval, null, new EventRates(FailureRate, 0, 1 / interval));
}
