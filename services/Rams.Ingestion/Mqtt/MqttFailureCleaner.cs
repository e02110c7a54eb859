using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Mqtt;

/// <summary>Where no broker is set, takes a failure of an earlier start's subscription out of the status.</summary>
internal sealed class MqttFailureCleaner(ServiceStore<IngestionDb> store) : BackgroundService
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await store.ClearFailureAsync(MqttSubscriber.Job, stoppingToken);
                return;
            }
            catch (Exception failure) when (failure.IsOutage() || stoppingToken.IsCancellationRequested)
            {
                await Task.Delay(RetryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
