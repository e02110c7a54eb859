namespace Rams.Contracts.Definitions;

public enum ModelKind
{
    Wiener,
    Gamma,
    Markov,
}

/// <summary>Configured degradation parameters. Rates are per day, or per usage unit on the usage clock.</summary>
public sealed record IndicatorModel
{
    public ModelKind? Kind { get; init; }

    /// <summary>How the signed drift is spread over the fleet.</summary>
    public Drift? Drift { get; init; }

    /// <summary>Standard deviation per square root of a day or usage unit.</summary>
    public double? Diffusion { get; init; }

    /// <summary>Standard deviation of one measurement.</summary>
    public double? Noise { get; init; }

    /// <summary>Box-Cox exponent; 1 leaves values as they are.</summary>
    public double? Shape { get; init; }
}

public sealed record Drift
{
    public double? Mean { get; init; }

    public double? Sd { get; init; }
}
