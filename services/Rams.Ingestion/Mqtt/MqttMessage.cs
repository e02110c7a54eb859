namespace Rams.Ingestion.Mqtt;

/// <param name="IsRetained">True for a topic's last message, which the broker sends again to each new subscription.</param>
internal sealed record MqttMessage(string Topic, byte[] Payload, DateTimeOffset ArrivedAt = default, bool IsRetained = false);
