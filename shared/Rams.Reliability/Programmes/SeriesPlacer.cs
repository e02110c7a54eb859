namespace Rams.Reliability.Programmes;

/// <summary>Gives one series its cheapest days in the room that the others leave, by dynamic programming over its repeats.</summary>
internal sealed class SeriesPlacer(IReadOnlyList<TaskSeries> series, Bookings bookings, int lastDay)
{
    private const int None = -1;

    // For a task on each day: its cost with that of all its repeats, the least such cost from that day on, and the day of its next repeat.
    private readonly double[] onward = new double[lastDay + 1];
    private readonly double[] leastOnward = new double[lastDay + 2];
    private readonly int[] next = new int[lastDay + 1];

    /// <summary>How many days it has looked at: a measure of time that is the same on every machine.</summary>
    public long Effort { get; private set; }

    /// <summary>What a series' days cost beyond its tasks' own price, before any saving of set-ups.</summary>
    public double CostOf(int index)
    {
        var (each, cost, before) = (series[index], 0.0, 0);
        var timings = each.First;
        foreach (var day in bookings.DaysOf(index))
        {
            cost += TaskSeries.CostOn(timings, day - before) + each.UsualSaving;
            (timings, before) = (each.Repeat, day);
        }

        return cost + TaskSeries.CostIfDeferred(timings, lastDay - before);
    }

    /// <summary>Books a series that has no days.</summary>
    /// <param name="toll">Added to the cost of each task, to make it leave room for others.</param>
    /// <param name="firstDay">Where the first task goes, if it fits there.</param>
    public void Place(int index, double toll = 0, int? firstDay = null)
    {
        var each = series[index];
        if (each.First.Length == 0)
        {
            return;
        }

        Tabulate(index, toll, from: 0);
        var day = firstDay is { } wanted && bookings.Fits(index, wanted) ? wanted : Cheapest(index, toll, each.First, each.Due, origin: 0, from: 0).Day;
        while (day != None)
        {
            bookings.Book(index, day);
            var before = day;
            day = Repeats(each, before) ? next[before] : None;

            // Its own earlier tasks may have taken the room.
            if (day != None && !bookings.Fits(index, day))
            {
                Tabulate(index, toll, from: before + 1);
                day = Cheapest(index, toll, each.Repeat, each.Interval, before, from: before + 1).Day;
            }
        }
    }

    private bool Repeats(TaskSeries each, int day) => each.Interval <= lastDay - day;

    private void Tabulate(int index, double toll, int from)
    {
        var each = series[index];
        if (!Repeats(each, 0))
        {
            return;
        }

        leastOnward[lastDay + 1] = double.PositiveInfinity;
        for (var day = lastDay; day >= from; day--)
        {
            (onward[day], next[day]) = (Entry(index, toll, day), None);
            if (Repeats(each, day) && (double.IsFinite(onward[day]) || day == from))
            {
                (next[day], var cost) = Cheapest(index, toll, each.Repeat, each.Interval, day, from: day + 1);
                onward[day] += cost;
            }

            leastOnward[day] = Math.Min(onward[day], leastOnward[day + 1]);
        }
    }

    private double Entry(int index, double toll, int day)
    {
        Effort++;
        return bookings.Fits(index, day) ? toll + series[index].UsualSaving - bookings.SavingOn(index, day) : double.PositiveInfinity;
    }

    /// <summary>Looks outward from the due day, until the timing alone costs more than the best so far.</summary>
    private (int Day, double Cost) Cheapest(int index, double toll, Timing[] timings, int due, int origin, int from)
    {
        var (each, isTabulated) = (series[index], Repeats(series[index], 0));
        var best = (Day: None, Cost: TaskSeries.CostIfDeferred(timings, lastDay - origin));
        var floor = isTabulated ? leastOnward[from] : toll + each.UsualSaving - each.Setup;
        var start = Math.Clamp(origin + due, from, lastDay);

        // Timing costs only rise before the first member of a section is due, and after the last.
        var lastDue = origin + (timings.Length == 1 ? due : timings.Max(timing => timing.Due));
        for (var day = start; day >= Math.Max(from, each.Earliest) && Try(day); day--)
        {
        }

        for (var day = start + 1; day <= lastDay && (Try(day) || day < lastDue); day++)
        {
        }

        return best;

        bool Try(int day)
        {
            Effort++;
            var value = isTabulated ? onward[day] : Entry(index, toll, day);
            if (double.IsInfinity(value))
            {
                return double.IsFinite(floor);
            }

            var timing = TaskSeries.CostOn(timings, day - origin);
            best = timing + value < best.Cost || (best.Day == None && timing + value == best.Cost && due <= lastDay - origin) ? (day, timing + value) : best;
            return timing + floor < best.Cost;
        }
    }
}
