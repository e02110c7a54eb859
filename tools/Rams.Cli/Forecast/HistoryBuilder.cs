using Rams.Contracts.Records;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;

namespace Rams.Cli.Forecast;

/// <summary>Puts one asset's rows and work on one clock, which starts at its usage or else at 0.</summary>
/// <param name="window">In ticks; null keeps every reading.</param>
internal sealed class HistoryBuilder(bool onUsage, bool hasTimes, long? window, Limit limit)
{
    /// <param name="rows">In order.</param>
    public AssetHistory Build(Reading[] rows, IEnumerable<WorkDone> done)
    {
        var (odometer, condenser) = (new Odometer(rows[0].Usage ?? 0), default(Condenser));
        var (observations, work, waiting) = (new List<(Observation Observation, double Day)>(), new List<RecordedWork>(), new Queue<WorkDone>(done));
        for (var i = 0; i < rows.Length; i++)
        {
            // Without times, each row counts as a day, so a reset is bridged by the mean step.
            var elapsed = i == 0 ? 0 : hasTimes ? (rows[i].Time - rows[i - 1].Time).TotalDays : 1;
            var count = onUsage ? rows[i].Usage ?? 0 : 0;
            if (onUsage)
            {
                odometer = odometer.After(count, elapsed, out elapsed);
            }

            while (waiting.TryPeek(out var next) && Precedes(next, rows, i))
            {
                var lead = MomentOf(rows[i]) - next.At;
                var since = i == 0 ? ClockOf(lead, odometer) : elapsed * Math.Min(1, lead / (MomentOf(rows[i]) - MomentOf(rows[i - 1])));
                work.Add(new RecordedWork(observations.Count, next.Activity, waiting.Dequeue().Role, since > 0 ? since : 0));
                condenser = condenser.Ended();
            }

            var inspected = string.Equals(rows[i].Source, "inspection", StringComparison.OrdinalIgnoreCase);
            condenser = condenser.After(new Observation(elapsed, rows[i].Value, inspected), (rows[i].Time.UtcTicks / window) ?? i, count, out _);
            if (condenser.Readings == 1)
            {
                observations.Add(default);
            }

            observations[^1] = (condenser.Open, (rows[i].Time - DateTimeOffset.UnixEpoch).TotalDays);
        }

        work.AddRange(waiting.Select(last => new RecordedWork(observations.Count, last.Activity, last.Role, ClockOf(MomentOf(rows[^1]) - last.At, odometer))));
        var clock = onUsage ? Math.Max(0, rows[0].Usage ?? 0) : 0;
        var path = new DegradationPath(
            observations.ConvertAll(each => clock += each.Observation.Elapsed),
            observations.Select(each => each.Observation.Value),
            observations.Select(each => each.Observation.Inspected))
        {
            Days = hasTimes ? [.. observations.Select(each => each.Day)] : null,
            Work = work,
        };
        return new AssetHistory(path, rows[^1], rows.Length, condenser.Lag);
    }

    private double MomentOf(Reading row) => hasTimes ? row.Time.UtcTicks : row.Usage ?? 0;

    // Dates give usage at the asset's average pace.
    private double ClockOf(double moments, Odometer odometer) => !hasTimes ? moments : moments / TimeSpan.TicksPerDay * (onUsage ? odometer.Pace() ?? 0 : 1);

    // A reading at the very time of a restoration prompted it, unless it is better than the one before.
    private bool Precedes(WorkDone work, Reading[] rows, int index) => work.At < MomentOf(rows[index])
        || (work.At == MomentOf(rows[index]) && (index == 0 || work.Role == WorkRole.Other || limit.Sign * (rows[index].Value - rows[index - 1].Value) < 0));
}
