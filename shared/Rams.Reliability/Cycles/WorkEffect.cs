using Rams.Reliability.Degradation;

namespace Rams.Reliability.Cycles;

/// <summary>What one maintenance activity does to one indicator.</summary>
internal sealed record WorkEffect(string Activity, WorkRole Role)
{
    /// <summary>Stands for the restorations that readings show and no record explains.</summary>
    public const string Unrecorded = "unrecorded";

    /// <summary>How often the fleet's history shows it.</summary>
    public int Count { get; init; }

    /// <summary>The level that an asset's first restoration leads to. Null where nothing shows it.</summary>
    public double? Level { get; init; }

    public double LevelSd { get; init; }

    /// <summary>What each earlier restoration adds to <see cref="Level"/>.</summary>
    public double LevelStep { get; init; }

    /// <summary>The share of an asset's departure from the fleet's restored level that its next restoration repeats.</summary>
    public double LevelCarry { get; init; }

    /// <summary>The pace after it, over the pace before.</summary>
    public double PaceFactor { get; init; } = 1;

    /// <summary>The same for an asset's first restoration, where that is learned apart.</summary>
    public double? FirstPaceFactor { get; init; }

    /// <summary>The share of an asset's departure from the fleet's pace that outlasts it: near 1 where the cause lies in the place, 0 for a new part.</summary>
    public double PaceCarry { get; init; }

    /// <summary>For work that does not restore the indicator: the signed step that it makes.</summary>
    public double Step { get; init; }

    public double StepSd { get; init; }

    /// <summary>What holds until the fleet shows otherwise. An unrecorded step may as well have been an exchange.</summary>
    public static WorkEffect Default(string activity, WorkRole role) => new(activity, role)
    {
        PaceCarry = role != WorkRole.Restoration ? 0 : activity == Unrecorded ? 0.7 : 0.95,
    };

    public static string NameOf(string activity) => activity.Trim().ToLowerInvariant();

    /// <summary>What is known of the next cycle's drift, from this one's.</summary>
    /// <param name="earlier">The restorations before this one.</param>
    public DriftBelief Carry(WearModel fleet, DriftBelief drift, int earlier)
    {
        var factor = earlier == 0 ? FirstPaceFactor ?? PaceFactor : PaceFactor;
        return new DriftBelief(
            factor * (fleet.DriftMean + (PaceCarry * (drift.Mean - fleet.DriftMean))),
            factor * factor * ((PaceCarry * PaceCarry * drift.Variance) + ((1 - (PaceCarry * PaceCarry)) * fleet.DriftVariance)));
    }

    /// <summary>The level to expect of a restoration, and its standard deviation.</summary>
    /// <param name="earlier">The restorations before it.</param>
    /// <param name="lastLevel">That which the last of them led to.</param>
    public (double Mean, double Sd)? LevelAfter(int earlier, double? lastLevel)
    {
        if (Level + (LevelStep * earlier) is not { } usual)
        {
            return null;
        }

        return lastLevel is { } own && earlier > 0
            ? (usual + (LevelCarry * (own - (usual - LevelStep))), LevelSd * Math.Sqrt(1 - (LevelCarry * LevelCarry)))
            : (usual, LevelSd);
    }
}

/// <summary>A normal belief about an asset's drift, on a model's own scale.</summary>
internal readonly record struct DriftBelief(double Mean, double Variance);

/// <summary>The figures of a <see cref="WorkEffect"/> that are configured. What is null is learned.</summary>
/// <param name="Step">Signed.</param>
internal sealed record KnownEffect(
    string Activity, WorkRole Role, double? Level = null, double? LevelStep = null, double? PaceFactor = null, double? PaceCarry = null, double? Step = null);
