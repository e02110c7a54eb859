using System.Text.Json;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>Turns the messages of one kind of device into readings.</summary>
internal sealed class DeviceMapping
{
    private readonly ReadingMapping[] readings;

    private DeviceMapping(MappingDefinition definition, string place)
    {
        Topic = new TopicPattern(definition.Topic, $"{place}.topic");
        var zone = definition.TimeZone is not { } name ? null
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found
            : throw new InvalidInputException($"{place}.timeZone", $"{Wording.Quote(name)} is not a time zone. Write it like Europe/Oslo or UTC.");
        readings = definition.Readings is { Count: > 0 } several
            ? [.. several.Select((reading, index) => new ReadingMapping(reading, definition, Topic, zone, $"{place}.readings[{index}]"))]
            : [new ReadingMapping(definition, definition, Topic, zone, place)];
    }

    public TopicPattern Topic { get; }

    /// <summary>Reads a list of mappings in YAML or JSON.</summary>
    /// <exception cref="InvalidInputException">One of them is wrong.</exception>
    public static List<DeviceMapping> Parse(string text) =>
        [.. Document.ReadYaml<List<MappingDefinition>>(text).Select((definition, index) => new DeviceMapping(definition, $"[{index}]"))];

    /// <param name="json">A record, a list of them, or one a line.</param>
    /// <returns>Null where the message is on another topic.</returns>
    /// <exception cref="InvalidInputException">The message as a whole cannot be used.</exception>
    public List<ReadingRow>? Read(MqttMessage message, ReadOnlySpan<byte> json, Func<string, string, Indicator?> findIndicator)
    {
        if (Topic.Match(message.Topic) is not { } levels)
        {
            return null;
        }

        try
        {
            var records = RecordsOf(json).Select((record, index) => new DeviceRecord(index + 1, record, levels, message, findIndicator));
            return RowBudget.Take(records.SelectMany(record => readings.SelectMany(reading => reading.Read(record))));
        }
        catch (JsonException broken)
        {
            throw new InvalidInputException($"line {broken.LineNumber + 1}", $"The JSON breaks at byte {broken.BytePositionInLine + 1}, so nothing was stored. A mapped topic takes JSON.");
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException("", "The message holds text that is not valid Unicode. Send it as UTF-8.");
        }
    }

    private List<JsonElement> RecordsOf(ReadOnlySpan<byte> json)
    {
        var records = new List<JsonElement>();
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowMultipleValues = true });
        while (reader.Read())
        {
            var value = JsonElement.ParseValue(ref reader);
            var isListOfRecords = value.ValueKind == JsonValueKind.Array && !readings.Any(reading => reading.ReadsList);
            records.AddRange(isListOfRecords ? value.EnumerateArray() : [value]);
            if (records.Count > RowBudget.MaxRows)
            {
                throw new InvalidInputException("", $"The message has over {RowBudget.MaxRows:N0} records, so nothing was stored. Send it in smaller parts.");
            }
        }

        return records;
    }
}
