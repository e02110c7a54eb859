using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

/// <summary>Function tests of a hidden item that fails at random.</summary>
internal sealed record FunctionTestModel : PolicyModel
{
    public required Quantity Mttf { get; init; }

    protected override string Title => "Function-test interval";

    protected override ModelClock Clock => ModelClock.Of(Mttf);

    protected override MaintenancePolicy Build(HiddenFunction? hidden) => hidden is { TestInterval: null }
        ? new FunctionTestPolicy(1 / Clock.Length(Mttf, "mttf")) { Hidden = hidden }
        : throw new InvalidInputException("hidden", "Give 'hidden' with its 'demandRate' alone. A test interval to compare goes in 'interval'.");
}
