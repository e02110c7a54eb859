using System.Runtime.InteropServices;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>One amount of a capacity, or one budget.</summary>
/// <param name="Field">Where the request gives it.</param>
internal sealed record Limit(string Field, string Name, double Amount, Periods Periods, Resource Resource, Func<Job, double?> AmountOf);

/// <summary>A request's capacities, budgets and windows, as the search takes them.</summary>
internal sealed class ProgrammeLimits
{
    private readonly ProgrammeRequest request;
    private readonly Horizon horizon;
    private readonly Dictionary<string, bool[]> openDays = [];

    public ProgrammeLimits(ProgrammeRequest request, Horizon horizon)
    {
        (this.request, this.horizon) = (request, horizon);
        All = [.. request.Capacity.SelectMany(LimitsOf), .. request.Budgets.Select(LimitOf)];
    }

    public List<Limit> All { get; }

    /// <param name="jobs">Those that are done as one.</param>
    public List<Use> UsesOf(IReadOnlyList<Job> jobs) =>
    [
        .. from limit in All.Index()
           where limit.Item.AmountOf(jobs[0]) is not null
           select new Use(limit.Index, limit.Item.Resource.Measure == Measure.Tasks ? jobs.Sum(limit.Item.AmountOf) ?? 0 : 1),
    ];

    /// <summary>By day, whether a window covers all of some jobs; null where no window bears on them.</summary>
    public bool[]? OpenDaysOf(IReadOnlyList<Job> jobs)
    {
        var bearing = request.Windows.Index().Where(each => IsFor(jobs[0], each.Item.Task, each.Item.Class, each.Item.Line)).ToList();
        if (bearing.Count == 0)
        {
            return null;
        }

        var (first, last) = (KmRange.Of(jobs[0].Task.Asset.Location), KmRange.Of(jobs[^1].Task.Asset.Location));
        var covering = bearing.FindAll(each => (each.Item.FromKm is null || each.Item.FromKm <= first?.From) && (each.Item.ToKm is null || each.Item.ToKm >= last?.To));
        return CollectionsMarshal.GetValueRefOrAddDefault(openDays, string.Join(' ', covering.Select(each => each.Index)), out _) ??=
            [.. Enumerable.Range(0, horizon.Days - horizon.LeadDays).Select(horizon.First.AddDays).Select(day => covering.Exists(each => IsOpen(each.Item, day)))];
    }

    private static bool IsOpen(PossessionWindow window, DateOnly day) => !(day < window.From || day > window.To) && window.Weekdays?.Contains(day.DayOfWeek) is not false;

    // Measuring again takes an inspector.
    private static bool IsFor(Job job, WorkTask? task, string? className, string? line) =>
        (task is null || task == job.Task.Task || (task, job.Task.Task) is (WorkTask.Inspect, WorkTask.Confirm))
        && (className is null || className == job.Task.Asset.Class)
        && (line is null || line == job.Place.Line);

    private static bool Takes(Job job, Capacity capacity) =>
        IsFor(job, capacity.Task, capacity.Class, capacity.Line)
        && (capacity.Site is null || capacity.Site == job.Place.Site)
        && (capacity.Group is null || capacity.Group == job.Task.SetupGroup);

    private static string NameOf(WorkTask? task, string? className, string? line) =>
        string.Join(' ', new[] { task is { } kind ? RamsJson.Name(kind) : "all work", className, line }.OfType<string>());

    private IEnumerable<Limit> LimitsOf(Capacity capacity, int index) => capacity.Amounts().Select(given =>
    {
        var periods = new Periods(horizon.First, horizon.Last, given.Period);
        var measure = capacity.Counts == CapacityUnit.Visits ? Measure.Visits : Measure.Tasks;
        return new Limit(
            $"capacity[{index}].{given.Field}",
            $"{capacity.Name ?? NameOf(capacity.Task, capacity.Class, capacity.Site ?? capacity.Line)}, {RamsJson.Name(capacity.Counts)}",
            given.Amount,
            periods,
            new Resource(measure, periods.OfDay, [.. periods.All.Select(_ => given.Amount)]),
            job => !Takes(job, capacity) ? null : capacity.Counts == CapacityUnit.Km ? job.Task.Asset.LengthKm() : 1);
    });

    private Limit LimitOf(Budget budget, int index)
    {
        var years = new Periods(horizon.First, horizon.Last, PeriodKind.Year);
        double[] room = [.. years.All.Select(year => (budget.Year ?? year.From.Year) == year.From.Year ? budget.Amount : double.PositiveInfinity)];
        return new Limit(
            $"budgets[{index}].amount",
            $"budget for {NameOf(budget.Task, budget.Class, line: null)}",
            budget.Amount,
            years,
            new Resource(Measure.Money, years.OfDay, room),
            job => IsFor(job, budget.Task, budget.Class, line: null) ? 1 : null);
    }
}

internal static class Capacities
{
    /// <summary>Those that it gives.</summary>
    public static IEnumerable<(string Field, PeriodKind Period, double Amount)> Amounts(this Capacity capacity) =>
        from each in new (string Field, PeriodKind Period, double? Amount)[]
        {
            ("perShift", PeriodKind.Day, capacity.PerShift), ("perWeek", PeriodKind.Week, capacity.PerWeek), ("perMonth", PeriodKind.Month, capacity.PerMonth),
            ("perYear", PeriodKind.Year, capacity.PerYear), ("total", PeriodKind.Whole, capacity.Total),
        }
        where each.Amount is not null
        select (each.Field, each.Period, each.Amount.GetValueOrDefault());

    /// <summary>With each amount multiplied, and rounded down where it is a count.</summary>
    public static Capacity Times(this Capacity capacity, double factor)
    {
        double? Scaled(double? amount) => capacity.Counts == CapacityUnit.Km || amount is null ? amount * factor : Math.Floor((amount.Value * factor) + 1e-9);
        return capacity with
        {
            PerShift = Scaled(capacity.PerShift),
            PerWeek = Scaled(capacity.PerWeek),
            PerMonth = Scaled(capacity.PerMonth),
            PerYear = Scaled(capacity.PerYear),
            Total = Scaled(capacity.Total),
        };
    }
}
