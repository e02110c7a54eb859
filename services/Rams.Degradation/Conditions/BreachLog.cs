using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>The latest spells of one series past a limit, from its measured values alone.</summary>
/// <param name="Calm">Values in a row inside every limit, during an open spell.</param>
internal sealed record BreachLog(IReadOnlyList<Breach> Spells, int Calm)
{
    private const int SpellsKept = 5;
    private const int CalmToEnd = 3;

    public static BreachLog Empty { get; } = new([], 0);

    private Breach? Open => Spells is [.., { End: null } open] ? open : null;

    public BreachLog After(in Sample sample, Indicator indicator)
    {
        var zone = indicator.ZoneOf(sample.Value);
        var open = Open;
        if (zone == Zone.Normal)
        {
            return open is null ? this
                : Calm + 1 < CalmToEnd ? this with { Calm = Calm + 1 }
                : WithLast(open with { End = UnixMicroseconds.ToTime(sample.Time) });
        }

        if (open is not null && zone <= open.Zone)
        {
            return Calm == 0 ? this : this with { Calm = 0 };
        }

        var time = UnixMicroseconds.ToTime(sample.Time);
        var limit = LimitReached(indicator, zone, sample.Value);
        var spell = new Breach(open?.Start ?? time, zone, sample.Value, limit, time, UnixMicroseconds.ToTime(sample.Received));
        return open is null ? new BreachLog([.. Spells.TakeLast(SpellsKept - 1), spell], 0) : WithLast(spell);
    }

    public BreachLog AfterRestoration(long time) =>
        Open is { } open ? WithLast(open with { End = UnixMicroseconds.ToTime(time), Restored = true }) : this;

    private BreachLog WithLast(Breach spell) => new([.. Spells.SkipLast(1), spell], 0);

    private static double LimitReached(Indicator indicator, Zone zone, double value) =>
        indicator.Upper?.Of(zone) is { } upper && value >= upper
            ? upper
            : indicator.Lower?.Of(zone) ?? throw new InvalidOperationException($"{indicator.Name} has no {zone} limit that {value} reaches.");
}
