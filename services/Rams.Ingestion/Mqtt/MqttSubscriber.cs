using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Mqtt;

/// <summary>
/// Holds the subscription at the operator's broker. Messages are acknowledged in order once committed, so after any stop the broker
/// sends the rest again, and a repeated reading is a duplicate. One replica subscribes; the others wait to take over its session.
/// </summary>
internal sealed partial class MqttSubscriber(MqttSettings settings, MqttIntake intake, ServiceStore<IngestionDb> store, TimeProvider clock, ILogger<MqttSubscriber> logger)
    : BackgroundService
{
    /// <summary>Its name among the failing jobs.</summary>
    public const string Job = "mqtt-subscription";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);
    private volatile bool subscribed;
    private string? lastFault;
    private DateTimeOffset lastArrival;

    public bool IsSubscribed => subscribed;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await store.TryAloneAsync("mqtt", () => ServeOrReportAsync(stoppingToken), stoppingToken);
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                // What is not acknowledged stays with the broker.
            }
            catch (Exception failure)
            {
                LogOnce(failure);
            }

            await Task.Delay(Pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Reported while the lock is held, so that it cannot come after another replica's success.
    private async Task<bool> ServeOrReportAsync(CancellationToken stopping)
    {
        try
        {
            await ServeAsync(stopping);
        }
        catch (Exception failure) when (!stopping.IsCancellationRequested)
        {
            LogOnce(failure);
            await store.ReportFailureAsync(Job, $"No readings are taken from {settings.Broker}. {lastFault}", clock.GetUtcNow(), stopping);
        }

        return true;
    }

    private void LogOnce(Exception failure)
    {
        var cause = failure.GetBaseException();
        var fault = cause is OperationCanceledException ? "No answer came in time." : cause.Message;
        if (fault != lastFault)
        {
            Interrupted(logger, settings.Broker, lastFault = fault);
        }
    }

    private async Task ServeAsync(CancellationToken stopping)
    {
        // A broker that lacks MQTT 5 may say so, or just hang up.
        foreach (var version in settings.Versions)
        {
            var arrivals = Channel.CreateUnbounded<Arrival>(new() { SingleReader = true });
            using var client = NewClient(arrivals.Writer);
            try
            {
                await ConnectAsync(client, version, stopping);
            }
            catch (MqttCommunicationException) when (version != settings.Versions[^1])
            {
                continue;
            }

            try
            {
                await SubscribeAsync(client, stopping);
                await store.ClearFailureAsync(Job, stopping);
                (subscribed, lastFault) = (true, null);
                Subscribed(logger, settings.Broker, version);
                await PumpAsync(client, arrivals.Reader, stopping);
            }
            finally
            {
                subscribed = false;
                await client.TryDisconnectAsync();
            }

            break;
        }
    }

    private IMqttClient NewClient(ChannelWriter<Arrival> arrivals)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += delivery =>
        {
            delivery.AutoAcknowledge = false;
            var message = delivery.ApplicationMessage;
            arrivals.TryWrite(new Arrival(new MqttMessage(message.Topic, message.Payload.ToArray(), NextArrival(), message.Retain), delivery));
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += ended =>
        {
            arrivals.TryComplete(new MqttCommunicationException($"The connection ended ({ended.Exception?.Message ?? ended.Reason.ToString()})."));
            return Task.CompletedTask;
        };
        return client;
    }

    // Times are kept to the microsecond, and two readings of a series at one time would conflict.
    private DateTimeOffset NextArrival()
    {
        var (now, next) = (clock.GetUtcNow(), lastArrival.AddMicroseconds(1));
        var isSameMoment = now < next && now > next - Pause;
        return lastArrival = isSameMoment ? next : now;
    }

    private async Task ConnectAsync(IMqttClient client, MqttProtocolVersion version, CancellationToken stopping)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(Timeout);
        var answer = await client.ConnectAsync(settings.ClientOptions(version), patience.Token);
        if (answer.ResultCode != MqttClientConnectResultCode.Success)
        {
            var isLogin = answer.ResultCode is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized;
            throw new MqttCommunicationException(isLogin
                ? $"The broker refused the login ({answer.ResultCode}). Check RAMS_MQTT_USER and RAMS_MQTT_PASSWORD."
                : $"The broker refused the connection ({answer.ResultCode}). Check the RAMS_MQTT_ settings.");
        }
    }

    private async Task SubscribeAsync(IMqttClient client, CancellationToken stopping)
    {
        var request = new MqttClientSubscribeOptionsBuilder();
        foreach (var topic in settings.Topics)
        {
            request.WithTopicFilter(topic, MqttQualityOfServiceLevel.AtLeastOnce);
        }

        var answer = await client.SubscribeAsync(request.Build(), stopping).WaitAsync(Timeout, stopping);
        if (answer.Items.FirstOrDefault(item => item.ResultCode != MqttClientSubscribeResultCode.GrantedQoS1) is { } refused)
        {
            throw new MqttCommunicationException($"The broker did not grant QoS 1 on '{refused.TopicFilter.Topic}' ({refused.ResultCode}). Check its access rules.");
        }
    }

    // What arrives during one commit makes the next group.
    private async Task PumpAsync(IMqttClient client, ChannelReader<Arrival> arrivals, CancellationToken stopping)
    {
        while (await arrivals.WaitToReadAsync(stopping))
        {
            var group = new List<Arrival>();
            while (group.Count < MqttSettings.Window && arrivals.TryRead(out var next))
            {
                group.Add(next);
            }

            await StoreAsync(client, group.ConvertAll(arrival => arrival.Message), stopping);
            foreach (var arrival in group)
            {
                await arrival.Delivery.AcknowledgeAsync(stopping);
            }
        }
    }

    // An outage is waited out on the same connection: a broker may drop a message whose delivery is interrupted too often.
    private async Task StoreAsync(IMqttClient client, List<MqttMessage> messages, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                await intake.StoreAsync(messages);
                lastFault = null;
                return;
            }
            catch (Exception failure) when (failure.IsOutage() && client.IsConnected)
            {
                LogOnce(failure);
                await Task.Delay(Pause, stopping);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "No readings are taken from {Broker}, and it will be tried again: {Reason}")]
    private static partial void Interrupted(ILogger logger, Uri broker, string reason);

    [LoggerMessage(LogLevel.Information, "Subscribed at {Broker} with MQTT {Version}")]
    private static partial void Subscribed(ILogger logger, Uri broker, MqttProtocolVersion version);

    private sealed record Arrival(MqttMessage Message, MqttApplicationMessageReceivedEventArgs Delivery);
}
