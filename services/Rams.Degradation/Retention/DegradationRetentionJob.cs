using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Retention;

/// <summary>
/// Thins old sensor readings to each day's median, which is as true to the level as any reading, so the models hold for it.
/// It also keeps those that begin, change or end a breach.
/// </summary>
internal sealed class DegradationRetentionJob(ServiceStore<DegradationDb> store, TimeProvider clock, RetentionPolicy policy) : RetentionJob<DegradationDb>(store, clock, policy)
{
    public static IEnumerable<long> ExpiringOf(IReadOnlyList<Sample> samples, Indicator indicator)
    {
        var measured = samples.Where(sample => sample.HasValue() && !indicator.IsPlaceholder(sample.Value)).ToList();
        var kept = BearingOnBreaches(measured, indicator).Concat(measured.TakeLast(1)).Select(sample => sample.Time).ToHashSet();
        return Expiry.SensorDays(measured)
            .Where(day => day.Count > 2)
            .SelectMany(day => day.Where((sample, rank) => rank != day.Count / 2 && !kept.Contains(sample.Time)), (_, sample) => sample.Time);
    }

    protected override IEnumerable<long> Expiring(IReadOnlyList<Sample> samples, Indicator indicator) => ExpiringOf(samples, indicator);

    // Once enough readings in a row stand alike to the limits, more of them tell a breach nothing.
    private static IEnumerable<Sample> BearingOnBreaches(List<Sample> samples, Indicator indicator)
    {
        var (alike, before) = (0, default((Zone, Zone, bool)));
        foreach (var sample in samples)
        {
            var standing = (indicator.ZoneOf(sample.Value), indicator.ZoneNear(sample.Value), indicator.IsCalm(sample.Value));
            alike = standing == before ? alike + 1 : 1;
            before = standing;
            if (alike <= Math.Max(indicator.ReadingsToClear(), indicator.Confirm?.Of ?? 0))
            {
                yield return sample;
            }
        }
    }
}
