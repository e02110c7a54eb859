using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Policies;

/// <summary>Totals of simulated service, to set against a computed outcome.</summary>
internal sealed class SimulatedCycles
{
    public static PolicyCosts Costs { get; } = new(inspection: 1, preventive: 20, failure: 200);

    public double Time { get; set; }

    public int Failures { get; set; }

    public int Restorations { get; set; }

    public int Inspections { get; set; }

    /// <summary>Within four standard errors, and 2% for the computation.</summary>
    public void AssertAgrees(PolicyOutcome outcome)
    {
        var error = 4 * Math.Sqrt(Failures) / Time;
        var cost = ((Inspections * Costs.Inspection) + (Restorations * Costs.Preventive) + (Failures * Costs.Failure)) / Time;
        Assert.True(Failures > 200, $"{Failures} failures are too few to judge by.");
        Assert.Equal(Failures / Time, outcome.FailureRate, error + (0.02 * outcome.FailureRate));
        Assert.Equal(Inspections / Time, outcome.InspectionRate, 0.02 * outcome.InspectionRate);
        Assert.Equal(cost, outcome.CostRate, (error * Costs.Failure) + (0.02 * cost));
    }
}
