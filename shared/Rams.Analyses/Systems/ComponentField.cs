using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.BlockDiagrams;
using Rams.Reliability.LifeData;

namespace Rams.Analyses.Systems;

/// <summary>A component as written: a probability, a life, or a constant rate with or without repair.</summary>
internal sealed record ComponentField(string Name, double? Reliability = null, DistributionField? Life = null, Quantity? FailureRate = null, Quantity? Mttf = null, Quantity? MeanDownTime = null)
{
    public Quantity? AnyQuantity() => Life?.AnyLength() ?? FailureRate ?? Mttf;

    /// <summary>Null for a component that is repaired or has a fixed probability.</summary>
    public Lifetime? ToLifetime(HourClock clock) => this switch
    {
        { Reliability: null, Life: { } life, FailureRate: null, Mttf: null, MeanDownTime: null } => life.ToLifetime(clock, "life"),
        { Reliability: null, Life: null, MeanDownTime: null } when AnyQuantity() is not null => Lifetime.Exponential(Rate(clock)),
        _ => null,
    };

    public Component ToComponent(HourClock clock) => this switch
    {
        _ when ToLifetime(clock) is { } life => Component.Of(life),
        { Reliability: { } reliability, Life: null, FailureRate: null, Mttf: null, MeanDownTime: null } => ModelFields.At("reliability", () => Component.Fixed(reliability)),
        { Reliability: null, Life: null, MeanDownTime: { } down } => Component.Repairable(Rate(clock), clock.Length(down, "meanDownTime")),
        _ => throw new InvalidInputException("", "Give one of 'reliability', 'life', 'failureRate' or 'mttf'. The last two may have a 'meanDownTime'."),
    };

    private double Rate(HourClock clock) => clock.RateOrMean(FailureRate, "failureRate", Mttf, "mttf");
}
