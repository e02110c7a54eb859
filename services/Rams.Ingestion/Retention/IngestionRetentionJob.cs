using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Retention;

/// <summary>Thins old sensor readings to the lowest and the highest of each day, so that charts keep their outline.</summary>
internal sealed class IngestionRetentionJob(ServiceStore<IngestionDb> store, TimeProvider clock, RetentionPolicy policy) : RetentionJob<IngestionDb>(store, clock, policy)
{
    protected override IEnumerable<long> Expiring(IReadOnlyList<Sample> samples, Indicator indicator) =>
        Expiry.SensorDays(samples).SelectMany(day => day.Skip(1).SkipLast(1), (_, sample) => sample.Time);
}
