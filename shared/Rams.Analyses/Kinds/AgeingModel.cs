using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

/// <summary>Replacement of an item that ages unseen.</summary>
internal sealed record AgeingModel : PolicyModel
{
    public required Quantity Mttf { get; init; }

    /// <summary>The Weibull shape.</summary>
    public double? Ageing { get; init; }

    public Quantity? SafeTimeToFailure { get; init; }

    public string? Policy { get; init; }

    protected override string Title => "Replacement interval";

    protected override ModelClock Clock => ModelClock.Of(Mttf);

    protected override MaintenancePolicy Build(HiddenFunction? hidden)
    {
        var mttf = Clock.Length(Mttf, "mttf");
        var life = (Ageing, Clock.OptionalLength(SafeTimeToFailure, "safeTimeToFailure")) switch
        {
            ({ } shape, null) => ModelFields.At("ageing", () => new WeibullLife(mttf, shape)),
            (null, { } safeTime) => ModelFields.At("safeTimeToFailure", () => WeibullLife.FromSafeTime(mttf, safeTime)),
            _ => throw new InvalidInputException("ageing", "Give either 'ageing', the Weibull shape, or 'safeTimeToFailure'."),
        };
        var rule = Policy switch
        {
            null or "age" => ReplacementRule.Age,
            "block" => ReplacementRule.Block,
            "vatn-approximation" => ReplacementRule.VatnApproximation,
            _ => throw new InvalidInputException("policy", $"'{Policy}' is not a policy. Write age, block or vatn-approximation."),
        };
        return new Reliability.Policies.ReplacementPolicy(life, rule) { Hidden = hidden };
    }
}
