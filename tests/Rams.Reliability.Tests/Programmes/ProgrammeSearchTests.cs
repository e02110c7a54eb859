using Rams.Reliability.Programmes;
using Rams.Reliability.Renewal;

namespace Rams.Reliability.Tests.Programmes;

public sealed class ProgrammeSearchTests(ITestOutputHelper output)
{
    [Fact]
    public void No_programme_exceeds_a_capacity_a_window_or_a_budget()
    {
        foreach (var seed in Enumerable.Range(1, 60))
        {
            var problem = RandomProgramme.Of(seed, count: 30, days: 60, perPeriod: seed % 7);
            var bookings = problem.Solve(thoroughness: 0.02).Bookings;
            var tasks = problem.Series.SelectMany((series, index) => bookings.DaysOf(index).Select(day => (Series: series, Day: day))).ToList();

            Assert.All(tasks, task => Assert.NotEqual(false, task.Series.Open?[task.Day]));
            foreach (var resource in problem.Resources)
            {
                foreach (var period in tasks.GroupBy(task => resource.PeriodOfDay[task.Day]))
                {
                    var visits = period.GroupBy(task => (task.Series.Place, task.Day), task => task.Series).ToList();
                    var used = resource.Measure switch
                    {
                        Measure.Tasks => period.Count(),
                        Measure.Visits => visits.Count,
                        _ => visits.Sum(visit => visit.Max(series => series.Setup) + visit.Sum(series => series.Cost - series.Setup)),
                    };
                    Assert.True(used <= resource.Room[period.Key], $"Seed {seed}: {used} of {resource.Measure} in period {period.Key}.");
                }
            }
        }
    }

    [Fact]
    public void Small_cases_come_within_two_percent_of_the_proven_optimum()
    {
        var gaps = Enumerable.Range(1, 20).Select(seed =>
        {
            var problem = RandomProgramme.Of(seed, count: 14, days: 30, perPeriod: 2 + (seed % 4));
            var (found, best) = (problem.Solve().Cost(), ProvenOptimum.CostOf(problem));
            var priceOfDueWork = problem.Series.Where(series => series.Due <= problem.LastDay).Sum(series => series.Cost - series.UsualSaving);
            return (found - best) / (best + priceOfDueWork);
        }).ToList();

        output.WriteLine($"Gaps: {string.Join(' ', gaps.Select(gap => $"{gap:0.00%}"))}");
        Assert.All(gaps, gap => Assert.InRange(gap, -1e-4, 0.02));
    }

    [Fact]
    public void Less_capacity_does_not_lower_the_risk()
    {
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var failures = new[] { 0, 1, 2, 3, 4, 6, 8, 12, 40 }.Select(room => RandomProgramme.Of(seed, count: 30, days: 60, room, isPlain: true))
                .Select(problem => Math.Round(problem.Failures(problem.Solve(thoroughness: 0.2).Bookings), 5))
                .ToList();

            output.WriteLine(string.Join(' ', failures));
            Assert.Equal(failures.OrderDescending(), failures);
            Assert.Equal(0, failures[^1]);
        }
    }

    [Fact]
    public void A_deadline_goes_before_any_risk()
    {
        var mandated = new Timing(14, 1) { Slack = 0 };
        var dangerous = new Timing(0, 1) { Risk = LateRisk.OfWear(late => late / 200.0, failureCost: 1e7, longestDays: 200) };
        TaskSeries[] series = [new([mandated with { Due = 3 }], [mandated], 10, Place: 0), .. Enumerable.Repeat(new TaskSeries([dangerous], [], 10, Place: 1), 10)];
        var search = new ProgrammeSearch([.. series.Select(each => each with { Uses = [new Use(0)] })], [new Resource(Measure.Tasks, new int[60], [6])], lastDay: 59);

        search.Run(_ => { }, thoroughness: 0.1);

        Assert.Equal([3, 17, 31, 45, 59], search.Bookings.DaysOf(0));
        Assert.Equal(1, Enumerable.Range(1, 10).Sum(index => search.Bookings.DaysOf(index).Count));
    }

    [Fact]
    public void Working_sections_are_long_enough_and_keep_what_is_due_together()
    {
        int[] dues = [900, 900, 900, 900, 10, 20, 30, 900, 900, 900];

        var sections = WorkingSections.Cut([.. dues.Select(due => (0.2, new Timing(due, 1)))], shortest: 0.6, lastDay: 364);

        Assert.Equal([0..4, 4..7, 7..10], sections);
    }

    [Theory]
    [InlineData(5, 3)]
    [InlineData(50, 2)]
    public void Neighbours_renew_together_only_where_the_set_up_outweighs_the_move(double setup, int projects)
    {
        // The second loses 10 by joining the first, and the third would lose 400.
        double[][] costs = [[100, 130, 600], [110, 100, 600], [500, 500, 100]];

        var grouped = RenewalProjects.Group(costs, setup, new Discounting(0));

        Assert.Equal(projects, grouped.Count);
        Assert.Equal((0, 4 - projects, 0), grouped[0]);
    }
}
