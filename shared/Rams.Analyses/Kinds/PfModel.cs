using Rams.Contracts.Definitions;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

/// <summary>Inspection for defects that give warning before they fail.</summary>
internal sealed record PfModel : PolicyModel
{
    public required PfIntervalDefinition PfInterval { get; init; }

    public required Quantity InitiationRate { get; init; }

    public double? Detection { get; init; }

    public double? Coverage { get; init; }

    protected override string Title => "Inspection within the PF interval";

    protected override ModelClock Clock => ModelClock.Of(PfInterval.Mean);

    public static PfInterval Length(PfIntervalDefinition length, ModelClock clock, string field) =>
        Reliability.Inspection.PfInterval.Gamma(clock.Length(length.Mean, $"{field}.mean"), clock.Length(length.Sd, $"{field}.sd", mayBeZero: true));

    protected override MaintenancePolicy Build(HiddenFunction? hidden) =>
        new PfPolicy(new PfInspection(Length(PfInterval, Clock, "pfInterval"), Detection ?? 1, Coverage ?? 1), Clock.Rate(InitiationRate, "initiationRate")) { Hidden = hidden };
}
