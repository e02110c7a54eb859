using Rams.Contracts.Api;
using Rams.Formats.Documents;
using Rams.Formats.LineProtocol;
using Rams.Formats.Tables;
using Rams.Hosting.Web;
using Rams.Ingestion.Mqtt.Mapping;

namespace Rams.Ingestion.Mqtt;

/// <summary>Reads a message by its first bytes, since MQTT 3.1.1 names no content type: JSON, JSON lines or line protocol, plain or in gzip.</summary>
internal static class MqttPayload
{
    /// <summary>The first mapping that fits the topic reads the message. A fault of the whole payload is row 0.</summary>
    public static List<ReadingRow> Read(MqttMessage message, ReadingLines lines, IReadOnlyList<DeviceMapping> mappings)
    {
        try
        {
            var text = message.Payload is [0x1f, 0x8b, ..] ? Unpack(message.Payload) : message.Payload;
            text = text.StartsWith("\uFEFF"u8) ? text[3..] : text;
            if (text.Trim(" \t\r\n"u8).IsEmpty)
            {
                return Refuse("The payload is empty. Send a reading as JSON or line protocol.");
            }

            var mapped = ReadMapped(message, text, lines, mappings);
            if (mapped is not null && HasReading(mapped))
            {
                return mapped;
            }

            // A sender of the platform's own forms may share a topic with mapped devices.
            var own = ReadOwnForms(text, lines);
            return mapped is null || HasReading(own) ? own : mapped;
        }
        catch (InvalidInputException invalid)
        {
            return Refuse(invalid.Message);
        }
    }

    private static List<ReadingRow>? ReadMapped(MqttMessage message, ReadOnlySpan<byte> text, ReadingLines lines, IReadOnlyList<DeviceMapping> mappings)
    {
        try
        {
            foreach (var mapping in mappings)
            {
                if (mapping.Read(message, text, lines.FindIndicator) is { } rows)
                {
                    return rows;
                }
            }

            return null;
        }
        catch (InvalidInputException invalid)
        {
            return Refuse(invalid.Message);
        }
    }

    private static List<ReadingRow> ReadOwnForms(ReadOnlySpan<byte> text, ReadingLines lines)
    {
        try
        {
            return text.Trim(" \t\r\n"u8) switch
            {
                [(byte)'{', ..] json when IsOneALine(json) => ReadingJson.ReadLines(text),
                [(byte)'{' or (byte)'[', ..] => ReadingJson.ReadArray(text),
                var other when !other.Contains((byte)'=') || other.Contains((byte)0) =>
                    Refuse("The payload is neither JSON nor line protocol. Send a reading like 'wear,asset=A1 value=3.2 1767225600000000000'."),
                _ => lines.Read(text),
            };
        }
        catch (InvalidInputException invalid)
        {
            return Refuse(invalid.Message);
        }
    }

    private static bool HasReading(List<ReadingRow> rows) => rows.Exists(row => row.Reading is not null);

    private static ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> payload) => Gzip.Unpack(payload, RequestBodies.MaxBytes)
        ?? throw new InvalidInputException("", $"The payload unpacks to over {RequestBodies.MaxBytes >> 20} MiB. Send it in smaller parts.");

    private static bool IsOneALine(ReadOnlySpan<byte> json) => json.IndexOf((byte)'\n') is > 0 and var end && json[..end].TrimEnd(" \t\r"u8) is [.., (byte)'}'];

    private static List<ReadingRow> Refuse(string reason) => [new ReadingRow(0, 0, null, reason)];
}
