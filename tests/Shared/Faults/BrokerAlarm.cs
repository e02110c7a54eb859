using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>RabbitMQ's disk alarm, under which it reads no connection that publishes. The services must go on consuming, since that is what frees the disk.</summary>
internal sealed class BrokerAlarm(Platform platform, PrivateServers servers, NamedServers own)
{
    private const string AboveAnyDisk = "1000000GB";
    private const string DefaultLimit = "50MB";

    /// <summary>The management API's lengths of queues are at most this old.</summary>
    private static readonly TimeSpan StatisticsAge = TimeSpan.FromSeconds(6);

    public async Task RaiseAsync()
    {
        await Task.WhenAll(SetLimitAsync(AboveAnyDisk), Task.Delay(StatisticsAge));
        await platform.WaitUntilAsync("the broker has its alarm", own.HasAlarmAsync);
    }

    /// <summary>Lifts the alarm once the services have emptied their queues.</summary>
    public async Task LiftWhenDrainedAsync()
    {
        await platform.WaitUntilAsync("the services empty their queues under the broker's alarm", async () =>
            (await own.QueueLengthsAsync()).All(queue => queue.Key == BrokerTap.Copies || queue.Value == 0));
        await SetLimitAsync(DefaultLimit);
    }

    private Task<string> SetLimitAsync(string limit) => servers.StackAsync($"rabbitmqctl set_disk_free_limit {limit}");
}
