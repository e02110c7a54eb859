using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

internal sealed record PowerLawIntensity(Quantity Scale, double Shape);

/// <param name="DoublesIn">The age at which the rate is twice the initial one.</param>
internal sealed record GrowingIntensity(Quantity InitialRate, Quantity DoublesIn);

/// <summary>Overhaul of an item whose repairs leave it as old as it was.</summary>
internal sealed record MinimalRepairModel : PolicyModel
{
    public PowerLawIntensity? PowerLaw { get; init; }

    public GrowingIntensity? Linear { get; init; }

    public GrowingIntensity? LogLinear { get; init; }

    protected override string Title => "Overhaul interval";

    protected override ModelClock Clock => ModelClock.Of(PowerLaw?.Scale ?? (Linear ?? LogLinear)?.DoublesIn ?? throw NotOne());

    protected override MaintenancePolicy Build(HiddenFunction? hidden) => new MinimalRepairPolicy((PowerLaw, Linear, LogLinear) switch
    {
        ({ } law, null, null) => ModelFields.At("powerLaw.shape", () => FailureIntensity.PowerLaw(Clock.Length(law.Scale, "powerLaw.scale"), law.Shape)),
        (null, { } law, null) => Growing(law, "linear", (rate, age) => FailureIntensity.Linear(rate, rate / age)),
        (null, null, { } law) => Growing(law, "logLinear", (rate, age) => FailureIntensity.LogLinear(rate, Math.Log(2) / age)),
        _ => throw NotOne(),
    })
    { Hidden = hidden };

    private static InvalidInputException NotOne() => new("powerLaw", "Give exactly one of 'powerLaw', 'linear' and 'logLinear'.");

    private FailureIntensity Growing(GrowingIntensity law, string field, Func<double, double, FailureIntensity> build) =>
        build(Clock.Rate(law.InitialRate, $"{field}.initialRate"), Clock.Length(law.DoublesIn, $"{field}.doublesIn"));
}
