namespace Rams.Contracts.Definitions;

/// <summary>What a failure may lead to beyond its own repair (Vatn 2007, sections 11.1 and 11.2).</summary>
public sealed record Consequences
{
    public SafetyConsequence? Safety { get; init; }

    public PunctualityConsequence? Punctuality { get; init; }
}

/// <summary>The accidents of a railway.</summary>
public enum TopEvent
{
    Derailment,
    TrainCollision,
    ObjectCollision,
    Fire,
    PlatformAccident,
    LevelCrossingAccident,
    TrackAccident,
}

public sealed record SafetyConsequence
{
    public required TopEvent TopEvent { get; init; }

    /// <summary>Probability that a failure leads to the accident. Stands in place of <see cref="Barriers"/>; 1 without either.</summary>
    public double? Probability { get; init; }

    public IReadOnlyList<SafetyBarrier>? Barriers { get; init; }

    /// <summary>Probability of each of the six consequence classes, given the accident. Defaults to the table's row.</summary>
    public IReadOnlyList<double>? ClassProbabilities { get; init; }

    /// <summary>The material damage of one accident.</summary>
    public double? Damage { get; init; }
}

/// <summary>Something that stands between a failure and the accident, and fails independently of other barriers.</summary>
public sealed record SafetyBarrier
{
    public required string Name { get; init; }

    public required double FailureProbability { get; init; }
}

public sealed record PunctualityConsequence
{
    /// <summary>How traffic is disturbed, such as <c>full stop</c>. For the FMECA sheet only.</summary>
    public string? TopEvent { get; init; }

    /// <summary>Probability that a failure disturbs traffic. Defaults to 1.</summary>
    public double? Probability { get; init; }

    /// <summary>The delay of one disturbance, summed over passengers. Stands in place of <see cref="Disruption"/>.</summary>
    public double? PassengerMinutes { get; init; }

    public DisruptionDefinition? Disruption { get; init; }

    /// <summary>The delay of one disturbance in minutes, times the thousands of tonnes delayed.</summary>
    public double? FreightKilotonneMinutes { get; init; }
}

/// <summary>The traffic that a failure stops, from which passenger delay is estimated (Vatn 2007, eq. 85).</summary>
public sealed record DisruptionDefinition
{
    public required Quantity RepairTime { get; init; }

    public Quantity? MobilisationTime { get; init; }

    public required double PassengersPerTrain { get; init; }

    public required double TrainsPerHour { get; init; }

    public required double LineSpeedKmh { get; init; }

    public required double BlockLengthKm { get; init; }

    public bool? SingleTrack { get; init; }

    /// <summary>1, the default, where a rescue train is at hand; 2 where that is bad; 5 where it is very bad.</summary>
    public double? RescueFactor { get; init; }

    /// <summary>Calibrates the estimate to this kind of disturbance. Defaults to 1.</summary>
    public double? EventFactor { get; init; }
}
