using Rams.Reliability.Numerics;
using Rams.Reliability.Programmes;

namespace Rams.Reliability.Tests.Programmes;

/// <summary>A seeded problem: restorations and periodic tasks at a few places, under capacities, windows and a budget.</summary>
internal sealed record RandomProgramme(List<TaskSeries> Series, List<Resource> Resources, int LastDay)
{
    public const double FailureCost = 40_000;

    /// <param name="perPeriod">The tasks that fit into ten days.</param>
    /// <param name="isPlain">True for that capacity alone.</param>
    public static RandomProgramme Of(int seed, int count, int days, int perPeriod, bool isPlain = false)
    {
        var random = new Random(seed);
        var (hasSetups, hasBudget, hasVisits, hasWindows) = (random.Next(3) > 0, !isPlain && random.Next(2) == 0, !isPlain && random.Next(2) == 0, !isPlain && random.Next(2) == 0);
        List<Resource> resources = [Every(10, Measure.Tasks, perPeriod)];
        resources.AddRange(hasBudget ? [Every(days, Measure.Money, random.Next(count * 1000, count * 4000))] : []);
        resources.AddRange(hasVisits ? [Every(5, Measure.Visits, 1)] : []);
        bool[][] windows = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, days).Select(_ => random.Next(3) == 0).ToArray())];
        return new([.. Enumerable.Range(0, count).Select(_ => NextSeries())], resources, days - 1);

        Resource Every(int length, Measure measure, double room) =>
            new(measure, [.. Enumerable.Range(0, days).Select(day => day / length)], [.. Enumerable.Repeat(room, ((days - 1) / length) + 1)]);

        TaskSeries NextSeries()
        {
            var (place, cost, margin, cycle) = (random.Next(3), 3000 + (500 * random.Next(4)), random.Next(10, 300), random.Next(days / 2, 8 * days));
            var setup = hasSetups ? 1000 * (1 + (place % 2)) : 0;
            var risk = LateRisk.OfWear(late => StandardNormal.Cdf(Math.Log((late + 1.0) / margin) / 0.5), FailureCost, days + Timing.DeferralDays);
            var repeat = new Timing(cycle, (double)cost / cycle) { LatePerDay = cost / 1460.0, LateFee = setup, Risk = risk };
            return new TaskSeries([repeat with { Due = Math.Max(0, random.Next(-days / 4, days + (days / 4))) }], cycle < days ? [repeat] : [], cost, place)
            {
                Setup = setup,
                SetupGroup = place,
                UsualSaving = setup / 2.0,
                Open = hasWindows ? windows[place] : null,
                Uses = [.. resources.Select((_, index) => new Use(index))],
            };
        }
    }

    public ProgrammeSearch Solve(double thoroughness = 1)
    {
        var search = new ProgrammeSearch(Series, Resources, LastDay);
        search.Run(_ => { }, thoroughness);
        return search;
    }

    /// <summary>The failures that lateness adds.</summary>
    public double Failures(Bookings bookings) => Series.Index().Sum(each =>
    {
        var (timings, before, failures) = (each.Item.First, 0, 0.0);
        foreach (var day in bookings.DaysOf(each.Index))
        {
            failures += timings.Sum(timing => timing.Risk.Failures(day - before - timing.Due));
            (timings, before) = (each.Item.Repeat, day);
        }

        return failures + timings.Sum(timing => timing.Risk.Failures(timing.DayIfDeferred(LastDay - before) - timing.Due));
    });
}
