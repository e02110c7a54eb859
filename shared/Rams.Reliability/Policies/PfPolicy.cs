using Rams.Reliability.Inspection;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>Periodic inspection for defects that give warning, with the repair of each one found (Vatn 2007, eq. 55 and 87).</summary>
/// <param name="initiationRate">Defects per unit of time.</param>
public sealed class PfPolicy(PfInspection inspection, double initiationRate) : MaintenancePolicy
{
    public PfInspection Inspection { get; } = inspection ?? throw new ArgumentNullException(nameof(inspection));

    public double InitiationRate { get; } = Guard.NonNegative(initiationRate);

    internal override double Scale => Inspection.Scale;

    private protected override double? UnmaintainedRate => InitiationRate;

    internal override PolicyOutcome At(double interval, PolicySearch search)
    {
        var missed = Inspection.MissProbability(interval);
        return search.Try(interval, null, new EventRates(InitiationRate * missed, InitiationRate * (1 - missed), 1 / interval));
    }
}
