using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Schedule;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>Jobs as the search takes them: in working sections, with the set-ups that they can share and the resources that they take.</summary>
internal sealed class ProgrammeProblem
{
    // Tasks that are due within this many days of each other, or a quarter of a cycle, are likely to share a visit.
    private const int NearDays = 90;

    public ProgrammeProblem(List<Job> jobs, ProgrammeLimits limits, double? shortestLengthKm, int lastDay)
    {
        (Limits, LastDay) = (limits.All, lastDay);
        var isSegment = jobs.ToLookup(job => shortestLengthKm is not null && job is { First: not null, Task.Task: WorkTask.Restore } && job.Task.Asset.LengthKm() > 0);
        Members = [.. isSegment[false].Select(job => new[] { job }), .. Sections(isSegment[true], shortestLengthKm ?? 0)];

        var (places, groups) = (new Dictionary<Place, int>(), new Dictionary<(int, string?, string), int>());
        var series = Members.ConvertAll(members =>
        {
            var (uses, place) = (limits.UsesOf(members), Number(places, members[0].Place));

            // Tasks that different budgets pay for share no set-up.
            var budgets = string.Join(' ', uses.Where(use => Limits[use.Resource].Resource.Measure == Measure.Money).Select(use => use.Resource));
            return SeriesOf(members, place) with { Uses = uses, Open = limits.OpenDaysOf(members), SetupGroup = Number(groups, (place, members[0].Task.SetupGroup, budgets)) };
        });
        var dues = series.Where(each => each.Setup > 0).GroupBy(each => each.SetupGroup).ToDictionary(group => group.Key, group => group.Select(each => each.Ordered ?? each.Due).Order().ToArray());
        Series = [.. series.Select((each, index) => each is { Setup: > 0, Ordered: null } ? WithUsualSaving(each, dues[each.SetupGroup], Members[index][0].Task.IntervalDays) : each)];
    }

    public int LastDay { get; }

    public List<Limit> Limits { get; }

    public List<TaskSeries> Series { get; }

    /// <summary>The jobs of each series.</summary>
    public List<Job[]> Members { get; }

    private static int Number<TKey>(Dictionary<TKey, int> numbers, TKey key)
        where TKey : notnull => numbers.TryGetValue(key, out var number) ? number : numbers[key] = numbers.Count;

    private static TaskSeries SeriesOf(Job[] members, int place)
    {
        var setup = members.Max(job => job.Task.SetupCost);
        Timing[] repeats = Array.Exists(members, job => job.Repeat is not null) ? [.. members.Select(job => job.Repeat ?? FarRepeat(job))] : [];
        return new TaskSeries([.. members.Select(job => job.First).OfType<Timing>()], repeats, setup + members.Sum(job => job.Cost - job.Task.SetupCost), place)
        {
            Setup = setup,
            Earliest = members.Max(job => job.Earliest),
            Ordered = members[0].First is null ? members[0].Due : null,
        };
    }

    // That of a segment which is done again only because its section is.
    private static Timing FarRepeat(Job job)
    {
        var days = Math.Min(job.Task.IntervalDays ?? double.PositiveInfinity, 100 * Quantity.DaysPerYear);
        return new Timing((int)days, job.Cost / days);
    }

    private static TaskSeries WithUsualSaving(TaskSeries series, int[] dues, double? cycleDays)
    {
        var near = Math.Max(NearDays, cycleDays / 4 ?? 0);
        var company = CountBelow(dues, series.Due + near) - CountBelow(dues, series.Due - near);
        var saving = series.Setup * (company - 1) / company;
        Timing[] AtSharedCost(Timing[] timings) => Array.ConvertAll(timings, timing => timing with { CostPerDay = timing.CostPerDay * Math.Max(0.01, 1 - (saving / series.Cost)) });
        return series with { UsualSaving = saving, First = AtSharedCost(series.First), Repeat = AtSharedCost(series.Repeat) };
    }

    private static int CountBelow(int[] sorted, double bound) => ~sorted.AsSpan().BinarySearch(new Below(bound));

    private IEnumerable<Job[]> Sections(IEnumerable<Job> segments, double shortestKm) =>
        from row in Segments.Rows(segments, job => job.Task.Asset, job => job.Task.Work)
        from section in WorkingSections.Cut(row.ConvertAll(job => (job.Task.Asset.LengthKm(), job.First!)), shortestKm, LastDay)
        let members = row[section].ToArray()
        where Array.Exists(members, job => job.Due <= LastDay)
        select members;

    private readonly record struct Below(double Bound) : IComparable<int>
    {
        public int CompareTo(int other) => other < Bound ? 1 : -1;
    }
}
