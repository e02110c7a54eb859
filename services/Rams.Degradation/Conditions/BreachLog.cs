using System.Text.Json.Serialization;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>The latest spells of one series past a limit, from its measured values alone.</summary>
/// <param name="Calm">Values in a row inside every limit by the deadband, during an open spell.</param>
internal sealed record BreachLog(IReadOnlyList<Breach> Spells, int Calm)
{
    public const int SpellsKept = 5;

    public static BreachLog Empty { get; } = new([], 0);

    /// <summary>The mildest zone that the open spell has fallen back to since a limit was last passed. A reading in a worse one is a new breach.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Zone? FellBackTo { get; init; }

    /// <summary>Where the indicator asks for confirmation: the zones of the latest readings, two bits each, the last one lowest.</summary>
    public long RecentZones { get; init; }

    /// <inheritdoc cref="Condition.UnconfirmedBreaches"/>
    public IReadOnlyList<UnconfirmedBreach>? Unconfirmed { get; init; }

    private Breach? Open => Spells is [.., { End: null } open] ? open : null;

    /// <summary>The worst zone in which a reading would be no news.</summary>
    public Zone KnownZone() => FellBackTo ?? Open?.Zone ?? Zone.Normal;

    public BreachLog After(in Sample sample, Indicator indicator)
    {
        var measured = indicator.ZoneOf(sample.Value);
        if (indicator.Confirm is not { } rule)
        {
            return After(sample, measured, indicator);
        }

        var recent = ((RecentZones << 2) | (long)measured) & ((1L << (2 * rule.Of)) - 1);
        bool IsConfirmed(Zone zone) => zone == Zone.Normal || Enumerable.Range(0, rule.Of).Count(age => (Zone)((recent >> (2 * age)) & 3) >= zone) >= rule.Readings;

        var side = sample.Value >= indicator.Upper?.First() ? indicator.Upper : indicator.Lower;
        var confirmed = Enum.GetValues<Zone>().Last(zone => zone <= measured && IsConfirmed(zone) && (zone == Zone.Normal || side?.Of(zone) is not null));
        var isHeldBack = measured > confirmed && measured > (Open?.Zone ?? Zone.Normal);
        var reading = new UnconfirmedBreach(UnixMicroseconds.ToTime(sample.Time), measured, sample.Value);
        var unconfirmed = isHeldBack ? [.. (Unconfirmed ?? []).TakeLast(SpellsKept - 1), reading] : Unconfirmed;
        return After(sample, confirmed, indicator) with { RecentZones = recent, Unconfirmed = unconfirmed };
    }

    /// <param name="zone">That of the sample, as far as it is confirmed.</param>
    private BreachLog After(in Sample sample, Zone zone, Indicator indicator)
    {
        if (zone > (Open?.Zone ?? Zone.Normal))
        {
            return Escalated(sample, zone, indicator);
        }

        if (Open is not { } open || indicator.Latch is true)
        {
            return this;
        }

        var time = UnixMicroseconds.ToTime(sample.Time);
        if (zone > KnownZone())
        {
            return WithLast(open with { RelapsedAt = time, Recovering = false }) with { FellBackTo = zone };
        }

        var calm = zone == Zone.Normal && indicator.IsCalm(sample.Value) ? Calm + 1 : 0;
        if (calm >= indicator.ReadingsToClear())
        {
            return WithLast(open with { End = time, Recovering = false });
        }

        var near = indicator.ZoneNear(sample.Value);
        var fellBackTo = near < KnownZone() ? near : FellBackTo;
        return (calm, fellBackTo) == (Calm, FellBackTo) ? this : WithLast(open with { Recovering = calm > 0 }) with { Calm = calm, FellBackTo = fellBackTo };
    }

    /// <param name="standing">The last value, dated at the change of limits.</param>
    public BreachLog UnderNewLimits(in Sample standing, Indicator indicator)
    {
        var (zone, open) = (indicator.ZoneOf(standing.Value), Open?.Zone ?? Zone.Normal);
        if (zone > open)
        {
            // Earlier values were judged by other limits, so only new ones can confirm it.
            return indicator.Confirm is null ? Escalated(standing, zone, indicator) : this;
        }

        if (Open is not { } spell || indicator.Latch is true || (zone == open && LimitReached(indicator, zone, standing.Value) == spell.Limit))
        {
            return this;
        }

        var ended = AfterClosure(standing.Time, FormattableString.Invariant($"Cleared: other limits apply from {UnixMicroseconds.ToTime(standing.Time):yyyy-MM-dd}."));
        return zone == Zone.Normal ? ended
            : zone < open ? ended.Escalated(standing, zone, indicator)
            : WithLast(spell with { Value = standing.Value, Limit = LimitReached(indicator, zone, standing.Value) });
    }

    public BreachLog AfterRestoration(long time) =>
        Open is { } open ? WithLast(open with { End = UnixMicroseconds.ToTime(time), Restored = true, Recovering = false }) : new(Spells, 0);

    public BreachLog AfterClosure(long time, string closure) =>
        Open is { } open ? WithLast(open with { End = UnixMicroseconds.ToTime(time), Closure = closure }) with { Unconfirmed = Unconfirmed } : this;

    private static double LimitReached(Indicator indicator, Zone zone, double value) =>
        indicator.Upper?.Of(zone) is { } upper && value >= upper
            ? upper
            : indicator.Lower?.Of(zone) ?? throw new InvalidOperationException($"{indicator.Name} has no {zone} limit that {value} reaches.");

    private BreachLog Escalated(in Sample sample, Zone zone, Indicator indicator)
    {
        var (open, time) = (Open, UnixMicroseconds.ToTime(sample.Time));
        var spell = new Breach(open?.Start ?? time, zone, sample.Value, LimitReached(indicator, zone, sample.Value), time, UnixMicroseconds.ToTime(sample.Received))
        {
            RestoreSince = zone >= Zone.Maintenance ? open?.RestoreSince ?? time : null,
        };
        return open is null ? new BreachLog([.. Spells.TakeLast(SpellsKept - 1), spell], 0) : WithLast(spell);
    }

    private BreachLog WithLast(Breach spell) => new([.. Spells.SkipLast(1), spell], 0);
}
