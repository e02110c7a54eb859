using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Deliveries;
using Rams.Notification.Deliveries.Alertmanager;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>Writes a message in a target's format.</summary>
internal static class WebhookBody
{
    public static byte[] Of(RouteTarget target, MessageRow stored, DateTimeOffset now) => target.Format switch
    {
        WebhookFormat.Slack => ChatPayloads.Slack(stored.Message),
        WebhookFormat.Teams => ChatPayloads.Teams(stored.Message),
        WebhookFormat.Alertmanager when target.IsAlertmanagerApi() => Serialize(AlertmanagerPayload.ForApi(Items(stored), now)),
        WebhookFormat.Alertmanager => Serialize(AlertmanagerPayload.ForReceiver(stored.Message, Items(stored))),
        _ => Serialize(Own(stored.Message)),
    };

    public static byte[] Serialize(object payload) => JsonSerializer.SerializeToUtf8Bytes(payload, RamsJson.Options);

    private static object Own(DeliveryMessage message) =>
        new { Type = message.WorkOrder is null ? $"alerts.{RamsJson.Name(message.Reason)}" : "workOrder.changed", Timestamp = message.CreatedAt, Data = message };

    private static List<AlertmanagerItem> Items(MessageRow stored) => stored.Message.Reason == DeliveryReason.Test
        ? [AlertmanagerItem.Test(stored.Message)]
        : stored.Items ?? [.. stored.Message.Alerts.Select(AlertmanagerItem.AsFormerlySent)];
}
