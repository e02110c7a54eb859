using Rams.Reliability.Degradation;

namespace Rams.Reliability.Signals;

/// <summary>One of the models of wear whose forecasts are averaged.</summary>
/// <param name="Clock">Null where the pace does not depend on age.</param>
internal sealed record WearMember(double Weight, WearModel Model, AgeClock? Clock = null)
{
    /// <summary>A stretch of the asset's clock, on the model's own.</summary>
    public double Between(double age, double elapsed) => Clock?.Between(age, elapsed) ?? elapsed;

    /// <inheritdoc cref="AgeClock.Elapsed"/>
    public double Elapsed(double age, double between) => Clock?.Elapsed(age, between) ?? between;

    public string Describe() => this switch
    {
        { Clock.Power: 0 } => "wear with the logarithm of age",
        { Clock.Power: var power } => FormattableString.Invariant($"wear with age to the power {power:0.##}"),
        { Model.IsSteady: true } => "steady wear",
        _ => "a pace that follows the level",
    };
}
