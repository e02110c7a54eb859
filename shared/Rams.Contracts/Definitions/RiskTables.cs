namespace Rams.Contracts.Definitions;

/// <summary>What consequences are worth. Whatever is left out is as in Vatn 2007, tables 5 and 6 and section 12.1.7, in euros.</summary>
public sealed record RiskTables
{
    /// <summary>The cost of each of the six consequence classes, from a minor injury to more than ten deaths.</summary>
    public IReadOnlyList<double>? ClassCosts { get; init; }

    /// <summary>The potential loss of life of each of those classes.</summary>
    public IReadOnlyList<double>? ClassPll { get; init; }

    public IReadOnlyList<TopEventRow>? TopEvents { get; init; }

    public double? PassengerMinuteCost { get; init; }

    public double? FreightKilotonneMinuteCost { get; init; }

    /// <summary>In potential loss of life a year, for one asset without maintenance.</summary>
    public CriticalityLimits? SafetyCriticality { get; init; }

    /// <summary>In the cost of delays a year, for one asset without maintenance.</summary>
    public CriticalityLimits? PunctualityCriticality { get; init; }
}

/// <summary>The probability of each of the six consequence classes, given one kind of accident.</summary>
public sealed record TopEventRow(TopEvent TopEvent, IReadOnlyList<double> ClassProbabilities);

/// <summary>Where each colour begins. Below <paramref name="Green"/> is white.</summary>
public sealed record CriticalityLimits(double Green, double Yellow, double Red);
