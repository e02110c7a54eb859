using Rams.Contracts.Definitions;

namespace Rams.Contracts.Work;

/// <summary>What a programme covers, and what it must keep within.</summary>
public sealed record ProgrammeRequest
{
    public required string Name { get; init; }

    public required DateOnly From { get; init; }

    /// <summary>Included.</summary>
    public required DateOnly To { get; init; }

    public string? Class { get; init; }

    /// <summary>An asset with its parts.</summary>
    public string? Under { get; init; }

    public string? Line { get; init; }

    public string? Track { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    /// <summary>The kinds of work to plan; all unless given.</summary>
    public IReadOnlyList<WorkTask>? Tasks { get; init; }

    public IReadOnlyList<Capacity> Capacity { get; init; } = [];

    public IReadOnlyList<PossessionWindow> Windows { get; init; } = [];

    public IReadOnlyList<Budget> Budgets { get; init; } = [];

    /// <summary>The least stretch of a line that is restored at a time.</summary>
    public double? ShortestLengthKm { get; init; }

    /// <summary>How long it takes to fund a renewal that only saves maintenance. <c>3 y</c> unless given.</summary>
    public Quantity? RenewalLead { get; init; }
}

public enum CapacityUnit
{
    Tasks,

    /// <summary>All work on one day at one place, or on one vehicle, counts once.</summary>
    Visits,
    Km,
}

/// <summary>What a machine, crew or depot can do. It holds for the tasks that meet each filter that is given.</summary>
public sealed record Capacity
{
    public string? Name { get; init; }

    public WorkTask? Task { get; init; }

    public string? Class { get; init; }

    public string? Line { get; init; }

    /// <summary>That of the asset, or of its vehicle, such as a depot.</summary>
    public string? Site { get; init; }

    /// <summary>That of the tasks' set-up.</summary>
    public string? Group { get; init; }

    public CapacityUnit Counts { get; init; }

    /// <summary>There is one shift a day.</summary>
    public double? PerShift { get; init; }

    /// <summary>From Monday to Sunday.</summary>
    public double? PerWeek { get; init; }

    public double? PerMonth { get; init; }

    public double? PerYear { get; init; }

    /// <summary>Over the whole programme.</summary>
    public double? Total { get; init; }
}

/// <summary>When work may be done. A task whose kind, class and line have any window is done only in one that covers its place.</summary>
public sealed record PossessionWindow
{
    public WorkTask? Task { get; init; }

    public string? Class { get; init; }

    public string? Line { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    public DateOnly? From { get; init; }

    /// <summary>Included.</summary>
    public DateOnly? To { get; init; }

    public IReadOnlyList<DayOfWeek>? Weekdays { get; init; }
}

/// <summary>The most that may be spent in a calendar year.</summary>
public sealed record Budget
{
    public required double Amount { get; init; }

    /// <summary>Every year unless given.</summary>
    public int? Year { get; init; }

    public WorkTask? Task { get; init; }

    public string? Class { get; init; }
}

/// <summary>Asks for a programme like another, with more or less to work with.</summary>
public sealed record ScenarioRequest
{
    public required string Name { get; init; }

    /// <summary>0.8 for a fifth less. Where the other has no budget, it applies to what that spends each year.</summary>
    public double? BudgetFactor { get; init; }

    /// <summary>2 for a second machine.</summary>
    public double? CapacityFactor { get; init; }
}
