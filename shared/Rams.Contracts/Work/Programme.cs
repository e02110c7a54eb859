namespace Rams.Contracts.Work;

public enum ProgrammeState
{
    Queued,
    Running,
    Ready,
    Cancelled,
    Failed,
}

/// <summary>What is done when. The figures are those of its latest version, and null before the first.</summary>
public sealed record Programme
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required ProgrammeState State { get; init; }

    /// <summary>From 0 to 1, while it is computed.</summary>
    public double Progress { get; init; }

    public required ProgrammeRequest Request { get; init; }

    /// <summary>The programme that this is a scenario of.</summary>
    public string? BasedOn { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public string? By { get; init; }

    /// <summary>Rises each time that it is computed.</summary>
    public int Version { get; init; }

    public DateTimeOffset? ComputedAt { get; init; }

    public Adoption? Adopted { get; init; }

    public string? Currency { get; init; }

    /// <summary>Of its tasks, with shared set-ups paid once.</summary>
    public double? Cost { get; init; }

    public double? SetupSaving { get; init; }

    /// <summary>Those that the plans leave over its span, and those that deferring adds.</summary>
    public double? ExpectedFailures { get; init; }

    /// <summary>By work that is late or left out.</summary>
    public double? AddedFailures { get; init; }

    /// <summary>What the expected failures cost, with the time that assets spend past a failure limit.</summary>
    public double? RiskCost { get; init; }

    /// <summary>Tasks that a safety constraint, a mandated interval or a failure demands, and that are late or left out.</summary>
    public int? MissedDeadlines { get; init; }

    public IReadOnlyList<ProgrammeTotal> Totals { get; init; } = [];

    public IReadOnlyList<ResourceUse> Use { get; init; } = [];

    /// <summary>What it would take to miss no deadline.</summary>
    public IReadOnlyList<Shortfall> Shortfalls { get; init; } = [];

    /// <summary>What was assumed or left out, or why it failed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Version">The one that was adopted. Later ones are compared with it.</param>
public sealed record Adoption(int Version, DateTimeOffset At, string? By);

/// <param name="Late">Done in the programme, but put off.</param>
/// <param name="LeftOut">Due in its span, and not done in it.</param>
public sealed record ProgrammeTotal(WorkTask Task, int Count, double Cost, int Late, int LeftOut);

/// <summary>How much of a capacity or a budget one period takes.</summary>
public sealed record ResourceUse(string Name, string Period, double Used, double Available);

/// <param name="Field">Of the request, such as <c>capacity[0].perMonth</c>.</param>
/// <param name="Needed">The least at which it alone makes no task miss its deadline.</param>
public sealed record Shortfall(string Field, double Given, double Needed);

/// <summary>One task of a programme.</summary>
public sealed record ProgrammeTask
{
    public required string Asset { get; init; }

    /// <summary>Null for a renewal.</summary>
    public string? FailureMode { get; init; }

    /// <summary>The other failure modes that the same work restores.</summary>
    public IReadOnlyList<string>? AlsoRestores { get; init; }

    public required WorkTask Task { get; init; }

    /// <summary>0 for the next such task of the asset, 1 for the one after it, and so on.</summary>
    public int Repeat { get; init; }

    /// <summary>Null where it is left out.</summary>
    public DateOnly? Date { get; init; }

    public required DateOnly Due { get; init; }

    /// <summary>The vehicle, site or stretch of line.</summary>
    public required string Place { get; init; }

    public string? Line { get; init; }

    /// <summary>With its share of the set-up.</summary>
    public double Cost { get; init; }

    /// <summary>By its being late or left out.</summary>
    public double AddedFailures { get; init; }

    /// <summary>The same in money.</summary>
    public double AddedRisk { get; init; }

    /// <summary>What leaving it out would add.</summary>
    public double AvoidedRisk { get; init; }

    /// <summary>True where it is left out, or later than both its due day and the programme's first.</summary>
    public bool IsDeferred { get; init; }

    public bool HasDeadline { get; init; }

    public bool MissesDeadline { get; init; }

    /// <summary>The open work order that asks for it.</summary>
    public string? Order { get; init; }
}

/// <summary>The work at one place, or on one vehicle, on one day.</summary>
/// <param name="Rank">1 for the visit that it would be worst to leave out.</param>
public sealed record Visit(int Rank, DateOnly Date, string Place, double Cost, double AvoidedRisk, IReadOnlyList<ProgrammeTask> Tasks)
{
    /// <summary>An order for its tasks that have none. A repeat waits until the task before it is done. Null where nothing is left to order.</summary>
    internal OrderRequest? ToOrder(string programme, string? owner)
    {
        var tasks =
            from task in Tasks
            where task is { Order: null, Repeat: 0 }
            from mode in (task.AlsoRestores ?? []).Prepend(task.FailureMode)
            select new OrderedTask { Asset = task.Asset, FailureMode = mode, Task = task.Task };
        return tasks.Any() ? new OrderRequest { Date = Date, Owner = owner, Programme = programme, Note = Place, Tasks = [.. tasks] } : null;
    }
}

public enum ProgrammeChangeKind
{
    Added,
    Removed,
    Moved,
}

public sealed record ProgrammeChange(ProgrammeChangeKind Change, string Asset, string? FailureMode, WorkTask Task, DateOnly? Before, DateOnly? After);
