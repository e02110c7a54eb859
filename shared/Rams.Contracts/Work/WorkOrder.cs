namespace Rams.Contracts.Work;

public enum OrderStatus
{
    Open,
    InProgress,

    /// <summary>Some of its tasks are completed, and others are not.</summary>
    PartlyDone,
    Done,
    Cancelled,
}

public enum Finding
{
    /// <summary>The task was done as ordered.</summary>
    Done,

    /// <summary>The asset was looked at, and needed nothing.</summary>
    NoFaultFound,

    /// <summary>The asset was looked at, and has a fault that was not put right.</summary>
    FaultFound,

    /// <summary>The task is given up. No record is written.</summary>
    NotDone,
}

/// <summary>Work that has been ordered.</summary>
public sealed record WorkOrder
{
    public required string Id { get; init; }

    /// <summary>Its number in a maintenance system.</summary>
    public string? ExternalId { get; init; }

    public required OrderStatus Status { get; init; }

    public string? Owner { get; init; }

    /// <summary>When the work is to be done.</summary>
    public DateOnly? Date { get; init; }

    public string? Note { get; init; }

    /// <summary>The id of the programme that it comes from.</summary>
    public string? Programme { get; init; }

    public required IReadOnlyList<OrderTask> Tasks { get; init; }

    /// <summary>The latest messages that disagreed with it.</summary>
    public IReadOnlyList<OrderConflict> Conflicts { get; init; } = [];

    public required DateTimeOffset CreatedAt { get; init; }

    public string? CreatedBy { get; init; }

    public DateTimeOffset ChangedAt { get; init; }

    public string? ChangedBy { get; init; }

    internal bool IsOpen() => Status is not (OrderStatus.Done or OrderStatus.Cancelled);
}

public sealed record OrderTask
{
    public required string Asset { get; init; }

    /// <summary>Null for work on the whole asset.</summary>
    public string? FailureMode { get; init; }

    /// <summary>The one that the failure mode follows.</summary>
    public string? Indicator { get; init; }

    public required WorkTask Task { get; init; }

    /// <summary>The id of the alert that it answers.</summary>
    public string? Alert { get; init; }

    /// <summary>Null until it is completed.</summary>
    public TaskResult? Result { get; init; }

    /// <summary>True where doing it also does a planned task of its asset.</summary>
    internal bool Answers(WorkTask planned, string? failureMode) => Task == WorkTask.Renew || planned == WorkTask.Renew
        ? Task == planned
        : Task.Restores() == planned.Restores() && (FailureMode is null ? !Task.Restores() : FailureMode == failureMode);
}

/// <param name="Activity">That of the maintenance record; null where the task was not done.</param>
public sealed record TaskResult(DateTimeOffset Time, Finding Finding, string? Activity, double? Cost, double? Hours, string? Note, string? By);

public sealed record OrderConflict(DateTimeOffset At, string? By, string Reason);

/// <summary>Orders were made or changed. The highest revision of each stands.</summary>
public sealed record WorkOrdersChanged(long Revision, IReadOnlyList<WorkOrder> Orders);

public sealed record OrderSummary(string Id, string? ExternalId, OrderStatus Status, string? Owner, DateOnly? Date);
