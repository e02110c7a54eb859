using System.Text.Json;
using System.Text.Json.Serialization;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;

namespace Rams.Contracts.Conditions;

/// <summary>The degradation parameters in force for one indicator of a class. Rates are per clock unit.</summary>
public sealed record FleetModel
{
    public required string Class { get; init; }

    public required string Indicator { get; init; }

    /// <summary>Rises by one each time the parameters change.</summary>
    public required int Version { get; init; }

    public required ModelKind Kind { get; init; }

    public required string ClockUnit { get; init; }

    public Behaviour Behaviour { get; init; }

    /// <summary>The signed drift of an average asset.</summary>
    public ModelParameter? DriftMean { get; init; }

    /// <summary>The standard error of a learned <see cref="DriftMean"/>. It adds to the doubt about each asset's drift.</summary>
    public double? DriftMeanError { get; init; }

    /// <summary>How much the drift differs between assets.</summary>
    public ModelParameter? DriftSd { get; init; }

    public ModelParameter? Diffusion { get; init; }

    public ModelParameter? Noise { get; init; }

    public ModelParameter? InspectionNoise { get; init; }

    /// <summary>The Box-Cox exponent. Where it is not 1, drift and diffusion are on the transformed scale.</summary>
    public ModelParameter? Shape { get; init; }

    /// <summary>For markov: the grades from the best to the failed one.</summary>
    public IReadOnlyList<double>? Grades { get; init; }

    /// <summary>For markov with one branch: the rate of leaving each grade but the last.</summary>
    public IReadOnlyList<ModelParameter>? Rates { get; init; }

    /// <summary>The whole model, as Rams.Reliability reads it: a <c>WearModel</c> or, for markov, a <c>GradeChain</c>. Null while there is too little data.</summary>
    public JsonElement? Parameters { get; init; }

    /// <summary>What each maintenance activity does to the indicator, as configured or learned. The commonest restoration comes first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LearnedEffect>? Effects { get; init; }

    /// <summary>What a measured indicator's model has beyond <see cref="Parameters"/>: further models, swings and thresholds. Its layout may change.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Details { get; init; }

    /// <summary>Why this kind of model was chosen.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>The typical value of a new or restored asset: as configured, or from assets that are known to have been so when they were measured.</summary>
    public double? StartLevel { get; init; }

    /// <summary>Where <see cref="StartLevel"/> is not known: the level of the best assets seen, which a new one is taken to match.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BestLevel { get; init; }

    /// <summary>The fleet's typical usage per day, on the usage clock.</summary>
    public double? UsagePerDay { get; init; }

    /// <summary>How many assets the learned parameters rest on.</summary>
    public int Assets { get; init; }

    /// <summary>How many readings the learned parameters rest on.</summary>
    public long Readings { get; init; }

    /// <summary>Why a parameter is missing or weak, such as too little data.</summary>
    public string? Note { get; init; }
}

/// <summary>An <see cref="ActivityEffect"/> as it is in force, with the origin of each figure.</summary>
/// <param name="Count">How often the fleet's history shows the activity.</param>
public sealed record LearnedEffect(
    string Activity, int Count, ModelParameter? RestoresTo, ModelParameter? LevelStep, ModelParameter? PaceFactor, ModelParameter? PaceCarry, ModelParameter? Consumes)
{
    /// <summary>Takes the place of <see cref="PaceFactor"/> at an asset's first restoration, where that is learned apart.</summary>
    public ModelParameter? FirstPaceFactor { get; init; }
}

public sealed record ModelParameter(double Value, Origin Origin);

/// <summary>A version of a fleet model, and when it came into force.</summary>
public sealed record FleetModelVersion(DateTimeOffset Since, FleetModel Model);

/// <summary>A fleet model was calibrated or configured. The highest revision of a class's indicator stands.</summary>
public sealed record ModelChanged(long Revision, FleetModel Model);
