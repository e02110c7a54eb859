namespace Rams.Reliability.Policies;

/// <summary>Periodic overhaul to as good as new, with minimal repair of failures in between (Barlow and Hunter 1960).</summary>
public sealed class MinimalRepairPolicy(FailureIntensity intensity) : MaintenancePolicy
{
    public FailureIntensity Intensity { get; } = intensity ?? throw new ArgumentNullException(nameof(intensity));

    internal override double Scale => Intensity.Scale;

    private protected override double? UnmaintainedRate => Intensity.FinalRate;

    internal override PolicyOutcome At(double interval, PolicySearch search) =>
        search.Try(interval, null, new EventRates(Intensity.ExpectedFailures(interval) / interval, 1 / interval, 0));
}
