using System.Runtime.InteropServices;

namespace Rams.Reliability.Programmes;

/// <summary>
/// Chooses the days of all tasks at least cost plus risk, within every resource. It books the most pressing series first,
/// then takes a few out and puts them back, again and again (Schrimpf et al. 2000). The same input gives the same days.
/// </summary>
internal sealed class ProgrammeSearch
{
    private const int LeastMoves = 20_000;
    private const int MovesPerSeries = 100;
    private const long LeastEffort = 100_000_000;
    private const long EffortPerSeries = 15_000;
    private const int MaxNeighbours = 24;
    private const int MaxSweeps = 4;

    // At first a move that costs this share of an average task more is accepted now and then.
    private const double FirstTemperature = 0.05;

    private readonly IReadOnlyList<TaskSeries> series;
    private readonly int lastDay;
    private readonly SeriesPlacer placer;
    private readonly Random random = new(1);
    private readonly int[] movable;
    private readonly Dictionary<int, int[]> byPlace;
    private readonly List<(int Index, int[] Days)> taken = [];
    private readonly bool[] isTaken;

    public ProgrammeSearch(IReadOnlyList<TaskSeries> series, IReadOnlyList<Resource> resources, int lastDay)
    {
        (this.series, this.lastDay, isTaken) = (series, lastDay, new bool[series.Count]);
        Bookings = new Bookings(series, resources);
        placer = new SeriesPlacer(series, Bookings, lastDay);
        movable = [.. Enumerable.Range(0, series.Count).Where(index => series[index] is { First.Length: > 0 } and ({ Uses.Count: > 0 } or { Setup: > 0 }))];
        byPlace = movable.GroupBy(index => series[index].Place).ToDictionary(place => place.Key, place => place.ToArray());
    }

    public Bookings Bookings { get; }

    /// <summary>What the timing of the tasks costs, less what they save by sharing set-ups.</summary>
    public double Cost() => Enumerable.Range(0, series.Count).Sum(placer.CostOf) - Bookings.Saving;

    public int MissedDeadlines() => Enumerable.Range(0, series.Count).Sum(index =>
    {
        var (timings, before, missed) = (series[index].First, 0, 0);
        foreach (var day in Bookings.DaysOf(index))
        {
            missed += timings.Count(timing => timing.IsMissedOn(day - before));
            (timings, before) = (series[index].Repeat, day);
        }

        return missed + timings.Count(timing => timing.IsMissedOn(timing.DayIfDeferred(lastDay - before)));
    });

    /// <param name="progress">Is told the share that is done, now and then. It may throw to end the search.</param>
    /// <param name="thoroughness">A factor on the number of moves.</param>
    public void Run(Action<double> progress, double thoroughness = 1)
    {
        foreach (var (count, index) in Enumerable.Range(0, series.Count).OrderByDescending(index => series[index].HasDeadline).ThenByDescending(Urgency).Index())
        {
            placer.Place(index);
            Report(count, 0);
        }

        var moves = movable.Length == 0 ? 0 : thoroughness * (LeastMoves + (MovesPerSeries * (double)movable.Length));
        var (before, effort) = (placer.Effort, thoroughness * (LeastEffort + (EffortPerSeries * movable.Length)));
        var temperature = movable.Length == 0 ? 0 : FirstTemperature * movable.Average(index => series[index].Cost);
        for (var (move, done) = (0, 0.0); move < moves && done < 1; move++)
        {
            done = Math.Max(move / moves, (placer.Effort - before) / effort);
            Move(allowance: -temperature * Math.Pow(Math.Max(0, 1 - done), 3) * Math.Log(1 - random.NextDouble()));
            Report(move, done);
        }

        for (var sweep = 0; sweep < MaxSweeps && Sweep(); sweep++)
        {
            progress(1);
        }

        void Report(int step, double done)
        {
            if (step % 256 == 0)
            {
                progress(Math.Min(1, done));
            }
        }
    }

    // A task with a deadline goes by its date, and any other by what leaving it out would cost for each unit of its price.
    private double Urgency(int index) => series[index] switch
    {
        { HasDeadline: true } each => -(double)each.Due,
        var each => TaskSeries.CostIfDeferred(each.First, lastDay) / Math.Max(1, each.Cost),
    };

    /// <returns>False where no series gains by moving alone.</returns>
    private bool Sweep()
    {
        var hasGained = false;
        foreach (var index in movable)
        {
            Take(index);
            hasGained |= Rebook(allowance: 0, firstDay: null, toll: 0, seeds: 1) < -1e-6;
        }

        return hasGained;
    }

    private void Move(double allowance)
    {
        var seed = movable[random.Next(movable.Length)];
        var (each, day) = (series[seed], DayFor(seed));
        Take(seed);
        if (random.Next(3) > 0)
        {
            TakeNeighbours(seed, onDay: random.Next(2) == 0 && Bookings.DaysOf(seed) is [_, ..] own ? own[random.Next(own.Count)] : null);
        }

        var seeds = taken.Count;
        foreach (var use in each.Uses)
        {
            var takers = Bookings.Takers(use.Resource, day);
            for (var count = random.Next(3) + (Bookings.Fits(seed, day) ? 0 : 1); count > 0 && takers.Count > 0; count--)
            {
                var other = takers[random.Next(takers.Count)];
                Take(other);
                if (random.Next(2) == 0)
                {
                    TakeNeighbours(other, onDay: Bookings.DaysOf(other).MinBy(own => Math.Abs(own - day)));
                }
            }
        }

        var toll = random.Next(4) == 0 && each.Interval <= lastDay ? each.Cost * Math.Pow(30, random.NextDouble()) : 0;
        Rebook(allowance, firstDay: random.Next(2) == 0 ? day : null, toll, seeds);
    }

    // Its own due day, that of a neighbour, or any day.
    private int DayFor(int index)
    {
        var neighbours = byPlace[series[index].Place];
        return random.Next(4) switch
        {
            0 => Math.Min(lastDay, series[index].Due),
            1 => Math.Min(lastDay, series[neighbours[random.Next(neighbours.Length)]].Due),
            2 => random.Next(Math.Min(lastDay, Bookings.DaysOf(index) is [var first, ..] ? first : lastDay) + 1),
            _ => random.Next(lastDay + 1),
        };
    }

    private void TakeNeighbours(int index, int? onDay)
    {
        var neighbours = byPlace[series[index].Place];
        var (start, most) = (random.Next(neighbours.Length), onDay is null ? 1 + random.Next(MaxNeighbours) : MaxNeighbours);
        for (var step = 0; step < Math.Min(neighbours.Length, 4 * MaxNeighbours) && most > 0; step++)
        {
            var other = neighbours[(start + step) % neighbours.Length];
            if (series[other].SetupGroup == series[index].SetupGroup && (onDay is not { } day || Bookings.DaysOf(other).Contains(day)))
            {
                Take(other);
                most--;
            }
        }
    }

    private void Take(int index)
    {
        if (!isTaken[index])
        {
            isTaken[index] = true;
            taken.Add((index, [.. Bookings.DaysOf(index)]));
        }
    }

    /// <summary>Books the taken series anew, the seeds first, and undoes that if it costs more than the allowance.</summary>
    /// <returns>The change in cost.</returns>
    private double Rebook(double allowance, int? firstDay, double toll, int seeds)
    {
        double CostOfTaken() => taken.Sum(each => placer.CostOf(each.Index)) - Bookings.Saving;

        var before = CostOfTaken();
        taken.ForEach(each => Bookings.Clear(each.Index));
        var order = CollectionsMarshal.AsSpan(taken);
        random.Shuffle(order[1..seeds]);
        random.Shuffle(order[seeds..]);
        for (var i = 0; i < order.Length; i++)
        {
            placer.Place(order[i].Index, toll, i == 0 ? firstDay : null);
        }

        var change = CostOfTaken() - before;
        if (change > allowance)
        {
            taken.ForEach(each => Bookings.Clear(each.Index));
            taken.ForEach(each => Array.ForEach(each.Days, day => Bookings.Book(each.Index, day)));
        }

        taken.ForEach(each => isTaken[each.Index] = false);
        taken.Clear();
        return change;
    }
}
