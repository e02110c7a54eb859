using CsCheck;
using Rams.Reliability.Grouping;
using Rams.Testing;

namespace Rams.Reliability.Tests.Grouping;

public sealed class PackagingTests
{
    [Fact]
    public void Two_tasks_share_a_setup_less_the_interval_thrown_away()
    {
        var group = Assert.Single(Packaging.Group([new DueTask(due: 40, cost: 500, setupCost: 300, interval: 100), new DueTask(30, 400, 200, 365)]));

        Assert.Equal((30, 200, 50), (group.Time, group.SetupSaving, group.EarlyCost));
    }

    [Fact]
    public void Grouping_never_costs_more_and_never_makes_a_task_late()
    {
        foreach (var tasks in Tasks(Gen.Double[0, 100]).Array[0, 40].Cases(300))
        {
            var groups = Packaging.Group(tasks);

            Assert.Equal(Enumerable.Range(0, tasks.Length), groups.SelectMany(group => group.Tasks).Order());
            foreach (var group in groups)
            {
                var members = group.Tasks.Select(i => tasks[i]).ToList();
                Assert.All(members, task => Assert.InRange(group.Time, task.Due - task.Interval, task.Due));
                Assert.Equal(Saving(members), group.Saving, 1e-9);
                Assert.True(group.Saving >= -1e-9);
            }
        }
    }

    [Fact]
    public void With_equal_setups_no_partition_saves_more()
    {
        foreach (var tasks in Tasks(Gen.Const(80.0)).Array[1, 7].Cases(150))
        {
            Assert.Equal(MaxSaved(tasks), Packaging.Group(tasks).Sum(group => group.Saving), 1e-9);
        }
    }

    [Fact]
    public void A_crowd_of_tasks_is_split_into_full_packages()
    {
        var groups = Packaging.Group([.. Enumerable.Repeat(new DueTask(0, 10, 5, 30), 10 * Packaging.MostTasks)]);

        Assert.Equal(Enumerable.Repeat(Packaging.MostTasks, 10), groups.Select(group => group.Tasks.Count));
    }

    private static Gen<DueTask> Tasks(Gen<double> setups) =>
        Gen.Select(Gen.Int[0, 120], Gen.Double[100, 400], setups, Gen.Int[0, 300], (due, cost, setup, interval) => new DueTask(due, cost, setup, interval));

    private static double Saving(List<DueTask> together)
    {
        var time = together.Min(task => task.Due);
        return together.Sum(task => task.SetupCost) - together.Max(task => task.SetupCost)
            - together.Where(task => task.Due > time).Sum(task => task.Cost * (task.Due - time) / task.Interval);
    }

    private static double MaxSaved(DueTask[] tasks) => tasks.Length == 0 ? 0 : Enumerable.Range(0, 1 << (tasks.Length - 1)).Max(others =>
    {
        var isWithFirst = tasks.Index().ToLookup(entry => (((others << 1) | 1) >> entry.Index & 1) == 1, entry => entry.Item);
        return Saving([.. isWithFirst[true]]) + MaxSaved([.. isWithFirst[false]]);
    });
}
