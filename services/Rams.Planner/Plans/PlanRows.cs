using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

/// <summary>Finds plans by task and date. The plans themselves are made when they are read.</summary>
/// <param name="Due"><see cref="Never"/> for a plan with no date, so that it sorts last.</param>
/// <param name="Overdue">True once it has been published as overdue.</param>
internal sealed record DueRow(string Asset, string FailureMode, string Class, PlanTask Task, DateTimeOffset Due, bool Overdue)
{
    public static readonly DateTimeOffset Never = new(9999, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>As last published. The schedule weighs an early task against it.</summary>
    public double? IntervalDays { get; init; }

    public static void Configure(ModelBuilder model)
    {
        var rows = model.Entity<DueRow>().ToTable("dues");
        rows.HasKey(row => new { row.Asset, row.FailureMode });
        rows.Property(row => row.Task).HasConversion<int>();
        rows.HasIndex(row => new { row.Overdue, row.Due });
        rows.HasIndex(row => new { row.Due, row.Asset, row.FailureMode });
    }
}

/// <summary>One entry of a plan's history. A plan has <see cref="Slots"/> of them, and a new entry takes the place of the oldest.</summary>
internal sealed record ChangeRow(string Asset, string FailureMode, int Slot, PlanChange Change)
{
    public const int Slots = 50;

    public static void Configure(ModelBuilder model)
    {
        var rows = model.Entity<ChangeRow>().ToTable("changes");
        rows.HasKey(row => new { row.Asset, row.FailureMode, row.Slot });
        rows.Property(row => row.Change).AsSparseJson();
    }
}
