using System.Text.Json.Serialization;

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

    /// <summary>The value of a new or restored asset.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? StartLevel { get; init; }

    /// <summary>Box-Cox exponent; 1 leaves values as they are.</summary>
    public double? Shape { get; init; }

    /// <summary>Used by the transform, so that a path may start at zero.</summary>
    public double? Offset { get; init; }

    /// <summary>Standard deviation of a reading whose source is <c>inspection</c>, where it differs from <see cref="Noise"/>.</summary>
    public double? InspectionNoise { get; init; }

    /// <summary>Ranges of the level that wear at a pace of their own, in the direction of wear.</summary>
    public IReadOnlyList<Band>? Bands { get; init; }

    /// <summary>A sensor's readings within this time count as one observation. One hour by default; <c>0 s</c> keeps every reading.</summary>
    public Quantity? Window { get; init; }

    /// <summary>For markov: the grades from the best to the failed one. By default whole numbers, from the best that is seen.</summary>
    public IReadOnlyList<double>? Grades { get; init; }

    /// <summary>For markov: the rate of leaving each grade but the last, such as <c>0.4 /y</c>.</summary>
    public IReadOnlyList<Quantity>? Rates { get; init; }

    /// <summary>For markov: kinds of progression, such as fast and slow, in place of <see cref="Rates"/>.</summary>
    public IReadOnlyList<Branch>? Branches { get; init; }

    /// <summary>For markov: a row for each true grade, with the probability of reporting each grade.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Misclassification { get; init; }

    /// <summary>For markov: the expected life from the best grade, which stands in for rates until inspections show them.</summary>
    public Quantity? Mttf { get; init; }

    /// <summary>The standard deviation of the life whose mean is <see cref="Mttf"/>.</summary>
    public Quantity? LifeSd { get; init; }

    /// <summary>With <see cref="Mttf"/>: the rate of the last step over that of the first. 1 by default.</summary>
    public double? SpeedUp { get; init; }
}

public sealed record Band
{
    /// <summary>The level at which the band begins.</summary>
    public required double From { get; init; }

    public required double Drift { get; init; }

    public double? Diffusion { get; init; }
}

public sealed record Branch
{
    /// <summary>The share of assets that progress this way.</summary>
    public required double Share { get; init; }

    public required IReadOnlyList<Quantity> Rates { get; init; }
}

public sealed record Drift
{
    public double? Mean { get; init; }

    public double? Sd { get; init; }
}
