namespace Rams.Reliability.Grouping;

/// <summary>Tasks done together, when the first of them is due.</summary>
/// <param name="Tasks">Their positions in the list given.</param>
/// <param name="SetupSaving">All their set-up costs but the largest (Vatn 2007, eq. 90).</param>
/// <param name="EarlyCost">What doing some of them early costs.</param>
public sealed record TaskGroup(double Time, IReadOnlyList<int> Tasks, double SetupSaving, double EarlyCost)
{
    public double Saving => SetupSaving - EarlyCost;
}

/// <summary>
/// Groups tasks that can share a set-up, by dynamic programming over runs of consecutive tasks (Wildeman, Dekker and Smit 1997).
/// No other grouping saves more where the set-up costs are equal and no group is full.
/// </summary>
public static class Packaging
{
    /// <summary>Keeps the work linear in the number of tasks.</summary>
    public const int MostTasks = 200;

    /// <returns>Every task in one group, by rising time.</returns>
    public static IReadOnlyList<TaskGroup> Group(IReadOnlyList<DueTask> tasks)
    {
        ArgumentNullException.ThrowIfNull(tasks);
        int[] order = [.. Enumerable.Range(0, tasks.Count).OrderBy(i => tasks[i].Due)];

        // For the tasks from each place in that order on: the most that can be saved, and the first group of that plan.
        var best = new (double Saving, int Size, double SetupSaving, double EarlyCost)[order.Length + 1];
        for (var first = order.Length - 1; first >= 0; first--)
        {
            var time = tasks[order[first]].Due;
            var (setups, largest, early) = (0.0, 0.0, 0.0);
            for (var size = 1; size <= Math.Min(MostTasks, order.Length - first) && double.IsFinite(early); size++)
            {
                var task = tasks[order[first + size - 1]];
                (setups, largest, early) = (setups + task.SetupCost, Math.Max(largest, task.SetupCost), early + task.CostOfMovingTo(time));
                var saving = setups - largest - early + best[first + size].Saving;
                if (size == 1 || saving > best[first].Saving)
                {
                    best[first] = (saving, size, setups - largest, early);
                }
            }
        }

        var groups = new List<TaskGroup>();
        for (var first = 0; first < order.Length; first += best[first].Size)
        {
            groups.Add(new TaskGroup(tasks[order[first]].Due, order[first..(first + best[first].Size)], best[first].SetupSaving, best[first].EarlyCost));
        }

        return groups;
    }
}
