using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Mvc;
using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Hosting.Web;

namespace Rams.Planner.Plans;

internal enum PlanOrder
{
    Asset,
    Due,
}

internal sealed record PlanCursor(string Asset, string FailureMode, DateTimeOffset Time);

/// <summary>The filters and order of the list of plans.</summary>
internal readonly record struct PlanQuery(
    [FromQuery(Name = "asset")] string? Asset,
    [FromQuery(Name = "class")] string? Class,
    [FromQuery(Name = "failureMode")] string? FailureMode,
    [FromQuery(Name = "task")] string? Task,
    [FromQuery(Name = "overdue")] string? Overdue,
    [FromQuery(Name = "order")] string? Order)
{
    [SuppressMessage("Globalization", "CA1309", Justification = "Runs as SQL, in byte order; EF Core translates no other overload.")]
    [SuppressMessage("Globalization", "CA1310", Justification = "As above.")]
    public IQueryable<DueRow> Apply(IQueryable<DueRow> rows, PlanCursor? after, DateTimeOffset now)
    {
        if (after is not null && (after.Asset is null || after.FailureMode is null || (after.Asset + after.FailureMode).Contains('\0', StringComparison.Ordinal)))
        {
            throw new InvalidInputException("after", "This is not a cursor of this list. Use the 'next' of the previous page.");
        }

        var (asset, className, mode) = (Asset, Class, FailureMode);
        var (task, overdue) = (QueryValues.Enum<PlanTask>("task", Task), QueryValues.Flag("overdue", Overdue));
        rows = rows
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(mode, row => row.FailureMode == mode)
            .WhereGiven(task, row => row.Task == task)
            .WhereGiven(overdue, overdue is true ? row => row.Due <= now : row => row.Due > now);
        return QueryValues.Enum<PlanOrder>("order", Order) == PlanOrder.Due
            ? rows.WhereGiven(after, row => row.Due >= after!.Time
                    && (row.Due > after.Time || string.Compare(row.Asset, after.Asset) > 0 || (row.Asset == after.Asset && string.Compare(row.FailureMode, after.FailureMode) > 0)))
                .OrderBy(row => row.Due).ThenBy(row => row.Asset).ThenBy(row => row.FailureMode)
            : rows.WhereGiven(after, row => string.Compare(row.Asset, after!.Asset) >= 0 && (row.Asset != after.Asset || string.Compare(row.FailureMode, after.FailureMode) > 0))
                .OrderBy(row => row.Asset).ThenBy(row => row.FailureMode);
    }
}
