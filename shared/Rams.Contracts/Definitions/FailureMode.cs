using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

/// <summary>The four ways a failure develops (Vatn 2007, section 7.2).</summary>
public enum Progression
{
    Gradual,
    Pf,
    Ageing,
    Random,
}

public enum ReplacementPolicy
{
    /// <summary>Replace at a set age, counted anew after each failure.</summary>
    Age,

    /// <summary>Replace at fixed intervals, and at each failure between them.</summary>
    Block,

    /// <summary>Replace at fixed intervals; a repair between them leaves the item as old as it was.</summary>
    MinimalRepair,
}

/// <summary>One way in which assets of a class fail, and what preventing or suffering it costs.</summary>
public sealed record FailureMode
{
    public required string Name { get; init; }

    /// <summary>What the item is there to do, which this failure ends.</summary>
    public string? Function { get; init; }

    public string? Cause { get; init; }

    public FailureEffects? Effects { get; init; }

    /// <summary>The accidents and delays that a failure may lead to. Their cost adds to <c>costs.failure</c>.</summary>
    public Consequences? Consequences { get; init; }

    /// <summary>The part of a task's cost that is saved when it is done together with another.</summary>
    public Setup? Setup { get; init; }

    /// <summary>The same for restoring or replacing, where that takes another machine or crew than inspecting.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Setup? RestorationSetup { get; init; }

    /// <summary>True where an ageing item is reworked rather than discarded.</summary>
    public bool? Overhaul { get; init; }

    public required Progression Progression { get; init; }

    /// <summary>The indicator that shows this failure developing.</summary>
    public string? Indicator { get; init; }

    /// <summary>How often a detectable defect arises.</summary>
    public Quantity? InitiationRate { get; init; }

    /// <summary>The time from a detectable defect to the failure.</summary>
    public PfIntervalDefinition? PfInterval { get; init; }

    /// <summary>Probability that one inspection finds a defect that is there.</summary>
    public double? Detection { get; init; }

    /// <summary>Share of defects that the inspection method can find at all.</summary>
    public double? Coverage { get; init; }

    /// <summary>Mean time to failure without maintenance.</summary>
    public Quantity? Mttf { get; init; }

    /// <summary>Weibull shape.</summary>
    public double? Ageing { get; init; }

    /// <summary>The age that 99% of items outlive. Gives the shape in place of <see cref="Ageing"/>.</summary>
    public Quantity? SafeTimeToFailure { get; init; }

    public ReplacementPolicy? Policy { get; init; }

    /// <summary>True where a failure shows only when the function is tested or called on.</summary>
    public bool? Hidden { get; init; }

    /// <summary>How often a hidden function is called on. The failure's cost and consequences are those of a demand that finds it failed.</summary>
    public Quantity? DemandRate { get; init; }

    /// <summary>Between function tests of a hidden function whose planned task is another.</summary>
    public Quantity? TestInterval { get; init; }

    /// <summary>A rapid course to failure that may overtake gradual wear at any level.</summary>
    public FastProgressionDefinition? FastProgression { get; init; }

    /// <summary>The standard deviation of the configured rate over that rate, which sets how soon recorded failures outweigh it. Defaults to 1; 0 fixes the rate.</summary>
    public double? RateUncertainty { get; init; }

    public Constraints? Constraints { get; init; }

    public Costs? Costs { get; init; }

    /// <summary>The set-up of the preventive task, or else of an inspection. One that is more than an inspection costs is the preventive task's alone.</summary>
    internal Setup? SetupOf(bool isPreventive) => isPreventive ? RestorationSetup ?? Setup : Setup?.Cost > Costs?.Inspection ? null : Setup;

    /// <summary>True where inspections look for defects: a PF mode, or gradual wear described with the PF interval or the defect rate of one.</summary>
    public bool IsPlannedAsPf() =>
        Progression == Progression.Pf || (Progression == Progression.Gradual && (PfInterval is not null || InitiationRate is not null));
}

public sealed record PfIntervalDefinition
{
    public required Quantity Mean { get; init; }

    public required Quantity Sd { get; init; }
}

public sealed record FastProgressionDefinition
{
    /// <summary>How often it sets in.</summary>
    public required Quantity Rate { get; init; }

    /// <summary>The time from its onset to the failure.</summary>
    public required PfIntervalDefinition PfInterval { get; init; }
}

/// <summary>The cost of one event of each kind, in one currency.</summary>
public sealed record Costs
{
    public double? Inspection { get; init; }

    public double? Preventive { get; init; }

    /// <summary>The direct cost of one failure.</summary>
    public double? Failure { get; init; }
}
