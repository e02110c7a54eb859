using System.Runtime.InteropServices;

namespace Rams.Reliability.Programmes;

/// <summary>The days that each series of a programme has so far, the room that they leave, and the set-ups that they share.</summary>
internal sealed class Bookings
{
    private const double Rounding = 1e-6;

    private readonly IReadOnlyList<TaskSeries> series;
    private readonly IReadOnlyList<Resource> resources;
    private readonly double[][] room;
    private readonly List<int>[] days;

    // By resource and period, the series that take of it: once for each task.
    private readonly List<int>?[][] takers;

    // By series, then day: the set-ups of its group's tasks. The series of a group share one dictionary.
    private readonly Dictionary<int, List<double>>?[] setups;

    // By series and use, then day: the tasks of its place. Null for a use that does not count visits.
    private readonly Dictionary<int, int>?[][] visits;

    public Bookings(IReadOnlyList<TaskSeries> series, IReadOnlyList<Resource> resources)
    {
        (this.series, this.resources) = (series, resources);
        room = [.. resources.Select(resource => resource.Room.ToArray())];
        takers = [.. resources.Select(resource => new List<int>?[resource.Room.Length])];
        days = [.. series.Select(_ => new List<int>())];

        var (groups, places) = (new Dictionary<int, Dictionary<int, List<double>>>(), new Dictionary<(int, int), Dictionary<int, int>>());
        setups = [.. series.Select(each => each.Setup > 0 ? Shared(groups, each.SetupGroup) : null)];
        visits = [.. series.Select(each => each.Uses.Select(use => resources[use.Resource].Measure == Measure.Visits ? Shared(places, (use.Resource, each.Place)) : null).ToArray())];
        for (var index = 0; index < series.Count; index++)
        {
            if (series[index].Ordered is { } day)
            {
                Enter(index, day);
            }
        }
    }

    /// <summary>What sharing set-ups saves in all.</summary>
    public double Saving { get; private set; }

    /// <summary>Without that of an ordered task.</summary>
    public IReadOnlyList<int> DaysOf(int index) => days[index];

    public IReadOnlyList<int> Takers(int resource, int day) => takers[resource][resources[resource].PeriodOfDay[day]] ?? [];

    public double Taken(int resource, int period) => resources[resource].Room[period] - room[resource][period];

    /// <summary>What a task would save by sharing a set-up on a day.</summary>
    public double SavingOn(int index, int day) =>
        setups[index] is { } group && group.TryGetValue(day, out var others) ? Math.Min(series[index].Setup, Largest(others)) : 0;

    public bool Fits(int index, int day)
    {
        var each = series[index];
        if (day < each.Earliest || each.Open?[day] is false)
        {
            return false;
        }

        for (var use = 0; use < visits[index].Length; use++)
        {
            var resource = each.Uses[use].Resource;
            var left = room[resource][resources[resource].PeriodOfDay[day]];
            var most = resources[resource].Measure == Measure.Money ? each.Cost : each.Uses[use].Amount;
            if (left + Rounding < most && Need(index, use, day) is > 0 and var need && left + Rounding < need)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds a task after those that the series has.</summary>
    public void Book(int index, int day)
    {
        days[index].Add(day);
        Enter(index, day);
        foreach (var use in series[index].Uses)
        {
            (takers[use.Resource][resources[use.Resource].PeriodOfDay[day]] ??= []).Add(index);
        }
    }

    public void Clear(int index)
    {
        foreach (var day in days[index])
        {
            Leave(index, day);
            foreach (var use in series[index].Uses)
            {
                takers[use.Resource][resources[use.Resource].PeriodOfDay[day]]?.Remove(index);
            }
        }

        days[index].Clear();
    }

    private static TValue Shared<TKey, TValue>(Dictionary<TKey, TValue> all, TKey key)
        where TKey : notnull
        where TValue : new() => CollectionsMarshal.GetValueRefOrAddDefault(all, key, out _) ??= new();

    // The list is kept in order.
    private static double Largest(List<double> setups) => setups.Count == 0 ? 0 : setups[^1];

    private double Need(int index, int use, int day) => resources[series[index].Uses[use].Resource].Measure switch
    {
        Measure.Money => series[index].Cost - SavingOn(index, day),
        Measure.Visits when visits[index][use]!.GetValueOrDefault(day) > 0 => 0,
        _ => series[index].Uses[use].Amount,
    };

    private void Enter(int index, int day)
    {
        Take(index, day, sign: 1);
        Count(index, day, step: 1);
        if (setups[index] is { } group)
        {
            var (others, setup) = (Shared(group, day), series[index].Setup);
            var at = setup >= Largest(others) ? others.Count : others.BinarySearch(setup);
            others.Insert(at < 0 ? ~at : at, setup);
        }
    }

    private void Leave(int index, int day)
    {
        setups[index]?[day].RemoveAt(setups[index]![day].LastIndexOf(series[index].Setup));
        Count(index, day, step: -1);
        Take(index, day, sign: -1);
    }

    private void Take(int index, int day, int sign)
    {
        Saving += sign * SavingOn(index, day);
        for (var use = 0; use < visits[index].Length; use++)
        {
            var resource = series[index].Uses[use].Resource;
            room[resource][resources[resource].PeriodOfDay[day]] -= sign * Need(index, use, day);
        }
    }

    private void Count(int index, int day, int step)
    {
        foreach (var place in visits[index])
        {
            if (place is not null)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(place, day, out _) += step;
            }
        }
    }
}
