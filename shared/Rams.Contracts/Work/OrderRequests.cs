namespace Rams.Contracts.Work;

/// <summary>Asks for a work order.</summary>
public sealed record OrderRequest
{
    /// <summary>The same one again is the same order.</summary>
    public string? ExternalId { get; init; }

    public string? Owner { get; init; }

    public DateOnly? Date { get; init; }

    public string? Note { get; init; }

    public string? Programme { get; init; }

    public required IReadOnlyList<OrderedTask> Tasks { get; init; }
}

/// <summary>Names an asset, or an alert.</summary>
public sealed record OrderedTask
{
    public string? Asset { get; init; }

    /// <summary>A failure mode or an indicator. It may be left out where the class has only one, or for work on the whole asset.</summary>
    public string? FailureMode { get; init; }

    /// <summary>For an alert: a repair after a failure, and otherwise an inspection, unless given.</summary>
    public WorkTask? Task { get; init; }

    public string? Alert { get; init; }
}

/// <summary>Reports work as done. What it gives holds for each task that does not say otherwise; cost and hours are shared among those.</summary>
public sealed record Completion
{
    /// <summary>Now unless given.</summary>
    public DateTimeOffset? Time { get; init; }

    public Finding? Finding { get; init; }

    /// <summary>For the maintenance record. By default the one that last restored the same thing.</summary>
    public string? Activity { get; init; }

    public double? Cost { get; init; }

    public double? Hours { get; init; }

    public string? Note { get; init; }

    /// <summary>Left out, every task of the order.</summary>
    public IReadOnlyList<TaskReport>? Tasks { get; init; }

    /// <summary>Taken at the time of the work.</summary>
    public IReadOnlyList<OrderReading>? Readings { get; init; }
}

/// <summary>Stands for the tasks of the order that meet each of its first three fields that is given.</summary>
public sealed record TaskReport
{
    public string? Asset { get; init; }

    public string? FailureMode { get; init; }

    public WorkTask? Task { get; init; }

    public Finding? Finding { get; init; }

    public string? Activity { get; init; }

    public double? Cost { get; init; }

    public double? Hours { get; init; }

    public string? Note { get; init; }
}

public sealed record OrderReading
{
    /// <summary>It may be left out where the order has only one.</summary>
    public string? Asset { get; init; }

    public required string Indicator { get; init; }

    public required double Value { get; init; }

    public double? Usage { get; init; }

    public string? Unit { get; init; }
}

/// <summary>What a person or a maintenance system says of an order. A row with a time reports work as done.</summary>
public sealed record OrderUpdate
{
    /// <summary>Its id or its external number.</summary>
    public required string Order { get; init; }

    public string? ExternalId { get; init; }

    public OrderStatus? Status { get; init; }

    public string? Owner { get; init; }

    /// <summary>A new date for the work.</summary>
    public DateOnly? Planned { get; init; }

    /// <summary>When the work was done.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>With the next two, narrows the tasks that were done.</summary>
    public string? Asset { get; init; }

    public string? FailureMode { get; init; }

    public WorkTask? Task { get; init; }

    public Finding? Finding { get; init; }

    public string? Activity { get; init; }

    public double? Cost { get; init; }

    public double? Hours { get; init; }

    public string? Note { get; init; }
}
