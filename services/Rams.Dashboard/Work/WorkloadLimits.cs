using Rams.Contracts.Definitions;
using Rams.Contracts.Work;

namespace Rams.Dashboard.Work;

/// <summary>The budget and the capacity for restorations that a programme gives to all its assets together.</summary>
internal sealed record WorkloadLimits(string? Programme, double? BudgetPerYear, double? RestorationsPerMonth)
{
    /// <summary>Those of the programme that was last adopted for just these assets.</summary>
    public static WorkloadLimits Of(IEnumerable<Programme> programmes, string? className, string? line, string? under)
    {
        var adopted = programmes
            .Where(programme => programme is { Adopted: not null, Request: { Track: null, FromKm: null, ToKm: null } })
            .Where(programme => (programme.Request.Class, programme.Request.Line, programme.Request.Under) == (className, line, under))
            .MaxBy(programme => programme.Adopted?.At);
        var budgets = adopted?.Request is { Tasks: null } request ? request.Budgets.Where(budget => budget is { Year: null, Task: null, Class: null }) : [];
        var capacities = adopted?.Request.Capacity.Where(capacity => capacity is { Task: WorkTask.Restore, Counts: CapacityUnit.Tasks, Class: null, Line: null, Site: null, Group: null });
        return new(adopted?.Name, budgets.Min(budget => (double?)budget.Amount), capacities?.Min(PerMonth));
    }

    private static double? PerMonth(Capacity capacity) =>
        new[] { capacity.PerShift * Quantity.DaysPerYear, capacity.PerWeek * Quantity.DaysPerYear / 7, capacity.PerMonth * 12, capacity.PerYear }.Min() / 12;
}
