using Rams.Reliability.Numerics;

namespace Rams.Reliability.Inspection;

/// <summary>The cost of one inspection, of one repair made in time, and of one failure with all its consequences.</summary>
public sealed record InspectionCosts
{
    public InspectionCosts(double inspection, double preventive, double failure)
    {
        Inspection = Guard.NonNegative(inspection);
        Preventive = Guard.NonNegative(preventive);
        Failure = Guard.NonNegative(failure);
    }

    public double Inspection { get; }

    public double Preventive { get; }

    public double Failure { get; }
}
