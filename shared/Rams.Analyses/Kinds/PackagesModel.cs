using Rams.Contracts.Definitions;
using Rams.Reliability.Grouping;
using static System.FormattableString;

namespace Rams.Analyses.Kinds;

internal sealed record PackagesResult(double CostApart, double Saving, IReadOnlyList<TimedPackage> Packages);

internal sealed record TimedPackage(double InDays, string? Group, IReadOnlyList<string> Tasks, double SetupSaving, double EarlyCost, double Saving);

/// <param name="Due">The time from now by which it must be done.</param>
internal sealed record ListedTask(string Name, Quantity Due, Quantity Interval, double Cost, Setup Setup);

/// <summary>Which tasks at one place to do together.</summary>
internal sealed record PackagesModel : IAnalysisModel<PackagesResult>
{
    public required IReadOnlyList<ListedTask> Tasks { get; init; }

    public PackagesResult Run()
    {
        ModelFields.DistinctNames(Tasks.Select(task => task.Name), "tasks");
        List<TimedPackage> packages = [.. Tasks
            .Select((task, i) => (task.Name, task.Setup.Group, Due: ModelFields.Under(Invariant($"tasks[{i}]"), () => DueTaskOf(task))))
            .GroupBy(task => task.Group, (_, sharing) => sharing.ToList())
            .SelectMany(
                sharing => Packaging.Group([.. sharing.Select(task => task.Due)]),
                (sharing, group) => new TimedPackage(group.Time, sharing[0].Group, [.. group.Tasks.Select(i => sharing[i].Name)], group.SetupSaving, group.EarlyCost, group.Saving))
            .OrderBy(package => package.InDays)];
        return new PackagesResult(Tasks.Sum(task => task.Cost), packages.Sum(package => package.Saving), packages);
    }

    public Report Describe(PackagesResult result) => new("Work packages")
    {
        Figures = [new("Cost of the tasks done apart", result.CostApart), new("Saving", result.Saving)],
        Tables =
        [
            ReportTable.Of(
                "Packages",
                result.Packages,
                ("In (days)", package => package.InDays),
                ("Tasks", package => string.Join(", ", package.Tasks)),
                ("Set-up saved", package => package.SetupSaving),
                ("Cost of being early", package => package.EarlyCost),
                ("Saving", package => package.Saving)),
        ],
    };

    private static DueTask DueTaskOf(ListedTask task) =>
        new(task.Due.Days("due"), ModelFields.Amount(task.Cost, "cost"), ModelFields.Amount(task.Setup.Cost, "setup.cost"), task.Interval.Days("interval"));
}
