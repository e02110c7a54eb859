using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>
/// Gives each reading a time in whole seconds that depends on the table and the dating alone. A reading whose usage
/// repeats or steps back follows the one before it by a second, so that all are kept, in the table's order.
/// </summary>
internal sealed class UsageCalendar
{
    private const double SecondsPerDay = 86_400;
    private static readonly DateTimeOffset Earliest = new(1900, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly UsageDating dating;
    private readonly Dictionary<(string Asset, string Indicator), Position> ends = [];
    private readonly Dictionary<(string Asset, string Indicator), Position> reached = [];

    /// <param name="readings">The whole table, which <see cref="Date"/> must then be given again in the same order.</param>
    public UsageCalendar(UsageDating dating, IEnumerable<Reading> readings)
    {
        this.dating = dating;
        if (dating.Anchor > dating.Now || dating.Anchor < Earliest)
        {
            throw new InvalidInputException(dating.AnchorsEnd ? "--end" : "--start", $"{dating.Anchor:u} is in the future or before {Earliest.Year}. Give a date in the past.");
        }

        var room = (dating.AnchorsEnd ? dating.Anchor - Earliest : dating.Now - dating.Anchor).TotalSeconds;
        foreach (var reading in readings)
        {
            if (Advance(ends, reading).Seconds > room)
            {
                var fault = dating.AnchorsEnd
                    ? $"would start before {Earliest.Year}. Give a higher rate."
                    : "would run into the future. Give a higher rate, an earlier --start, or --end instead.";
                throw new InvalidInputException("--usage-per-day", $"At {dating.UsagePerDay} a day, the readings of {Wording.Quote(reading.Asset)} up to usage {reading.Usage} {fault}");
            }
        }
    }

    public Reading Date(Reading reading)
    {
        var anchorSeconds = dating.AnchorsEnd ? ends[(reading.Asset, reading.Indicator)].Seconds : 0;
        return reading with { Time = dating.Anchor.AddSeconds(Advance(reached, reading).Seconds - anchorSeconds) };
    }

    private Position Advance(Dictionary<(string, string), Position> positions, Reading reading)
    {
        var series = (reading.Asset, reading.Indicator);
        var usage = reading.Usage.GetValueOrDefault();
        if (!positions.TryGetValue(series, out var last))
        {
            last = new Position(Usage: dating.AnchorsEnd ? usage : 0, Accrued: 0, Seconds: -1);
        }

        var accrued = last.Accrued + Math.Max(0, usage - last.Usage);
        var seconds = Math.Max(last.Seconds + 1, Math.Round(accrued / dating.UsagePerDay * SecondsPerDay));
        return positions[series] = new Position(usage, accrued, seconds);
    }

    private readonly record struct Position(double Usage, double Accrued, double Seconds);
}
