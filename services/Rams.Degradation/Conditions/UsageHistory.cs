using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Series;

namespace Rams.Degradation.Conditions;

/// <summary>A time in which usage accrues by one counter, or at one rate. It lasts until the next.</summary>
/// <param name="From">In Unix microseconds.</param>
/// <param name="PerDay">Null on a counter; 0 in the store.</param>
/// <param name="StartCount">The counter when the period began, where it is known.</param>
/// <param name="EndCount">The counter when it ended.</param>
internal sealed record UsagePeriod(long From, double? PerDay, double? StartCount = null, double? EndCount = null);

/// <summary>Turns the counters of the vehicles that have carried a part, or the traffic over a segment, into the asset's own usage.</summary>
/// <param name="Periods">Oldest first. The first also holds before it begins. Empty where the traffic is not known.</param>
internal sealed record UsageHistory(IReadOnlyList<UsagePeriod> Periods)
{
    /// <param name="catalog">It holds the asset, and all that has carried it.</param>
    /// <returns>Null where a reading's usage is the asset's own.</returns>
    public static UsageHistory? Of(Asset asset, Indicator indicator, Catalog catalog) => indicator.UsageFrom switch
    {
        UsageSource.Traffic => new(OfTraffic(asset)),
        UsageSource.Parent when OfCarriers(asset, catalog) is { Count: > 1 } periods => new(periods),
        _ => null,
    };

    /// <summary>True where the usage at a reading follows from those before it.</summary>
    public bool HasCounters() => Periods.Any(period => period.PerDay is null);

    /// <summary>The usage a day from now on, where traffic sets it.</summary>
    public double? CurrentRate() => HasCounters() || Periods.Count == 0 ? null : Periods[^1].PerDay;

    /// <summary>Puts the asset's own usage into a series' samples.</summary>
    /// <param name="samples">In order of time. With <see cref="HasCounters"/>, all of them.</param>
    /// <returns>What to add to a later count of the counter that the last sample has; null where that is not known.</returns>
    public double? Apply(List<Sample> samples)
    {
        var meter = new UsageMeter(Periods);
        for (var i = 0; i < samples.Count; i++)
        {
            samples[i] = samples[i].HasValue() ? samples[i] with { Usage = meter.Read(samples[i]) } : samples[i];
        }

        return meter.Offset;
    }

    /// <summary>The same for samples that follow a folded state, without its history. Null where a move lies between.</summary>
    public List<Sample>? TryApply(List<Sample> samples, SeriesState state)
    {
        if (!HasCounters())
        {
            List<Sample> converted = [.. samples];
            Apply(converted);
            return converted;
        }

        var hasMoved = Periods.Any(period => period.From >= state.LastTime && period.From <= samples[^1].Time);
        return !hasMoved && state.UsageOffset is { } offset ? samples.ConvertAll(sample => sample with { Usage = sample.Usage + offset }) : null;
    }

    private static List<UsagePeriod> OfTraffic(Asset asset)
    {
        List<UsagePeriod> dated =
        [
            .. from change in asset.ChangesInForce()
               where change.UsageRate is not null
               select new UsagePeriod(UnixMicroseconds.From(change.From), change.UsageRate?.InDays()),
        ];

        // Only differences of usage count, so any origin will do.
        var origin = Math.Min(UnixMicroseconds.From(asset.Installed ?? DateTimeOffset.UnixEpoch), dated.FirstOrDefault()?.From ?? long.MaxValue);
        return asset.UsageRate is { } rate ? [new(origin, rate.InDays()), .. dated] : dated;
    }

    private static List<UsagePeriod> OfCarriers(Asset asset, Catalog catalog)
    {
        List<UsagePeriod> periods = [new(long.MinValue, PerDay: null)];
        var before = CarrierAt(DateTimeOffset.MinValue);
        foreach (var time in asset.MoveTimes(catalog.FindAsset))
        {
            var carrier = CarrierAt(time);
            var moves = carrier.Chain.Union(before.Chain).Select(part => part.PlacementAt(time)).OfType<Placement>().Where(placement => placement.From == time).ToList();
            var (left, taken) = (moves.Max(move => move.PreviousParentUsage), moves.Max(move => move.ParentUsage));

            // A change of position on one vehicle leaves the counter as it is.
            if (carrier.Vehicle != before.Vehicle || (carrier.Vehicle is not null && left is not null && taken is not null && left != taken))
            {
                periods[^1] = periods[^1] with { EndCount = left };
                periods.Add(new(UnixMicroseconds.From(time), PerDay: carrier.Vehicle is null ? 0 : null, taken));
            }

            before = carrier;
        }

        return periods;

        // The vehicle is the first carrier whose class says so, or else the one to which the topmost moving part is fitted.
        (string? Vehicle, List<Asset> Chain) CarrierAt(DateTimeOffset time)
        {
            var upwards = asset.UpwardsAt(time, catalog.FindAsset).ToList();
            var vehicle = upwards.FindIndex(1, carrier => catalog.FindClass(carrier.Class)?.Vehicle is true);
            var chain = upwards[..(vehicle > 0 ? vehicle : Math.Max(0, upwards.FindLastIndex(part => part.Placements is not null)) + 1)];
            return (chain[^1].PlacementAt(time)?.Parent, chain);
        }
    }
}
