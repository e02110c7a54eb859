using System.Text.Json;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>One JSON value of a message, with all else that a mapping draws on.</summary>
/// <param name="Row">Counts the message's values from 1.</param>
/// <param name="Levels">The named levels of the topic.</param>
internal sealed record DeviceRecord(int Row, JsonElement Json, Dictionary<string, string> Levels, MqttMessage Message, Func<string, string, Indicator?> FindIndicator);

/// <summary>Takes one reading from a device's record, or one from each item of a list in it.</summary>
internal sealed class ReadingMapping
{
    private const string Arrival = "arrival";

    private readonly Selector asset;
    private readonly Selector indicator;
    private readonly Selector value;
    private readonly Selector? time;
    private readonly Selector? unit;
    private readonly Selector? usage;
    private readonly Selector? quality;
    private readonly Selector? position;
    private readonly Selector? source;
    private readonly Selector[] selectors;
    private readonly (string Part, FieldPath Field)[] unmapped;
    private readonly bool isOptional;
    private readonly TimeZoneInfo? zone;

    /// <param name="shared">Gives the parts that <paramref name="own"/> leaves out. Then a level of the topic with the part's name does.</param>
    /// <exception cref="InvalidInputException">A part is missing or cannot be read.</exception>
    public ReadingMapping(ReadingDefinition own, ReadingDefinition shared, TopicPattern topic, TimeZoneInfo? zone, string place)
    {
        asset = Require("asset", parts => parts.Asset, "Write {asset} in the topic, or give a field like $.device.");
        indicator = Require("indicator", parts => parts.Indicator, "Give its name, a field like $.name, or write {indicator} in the topic.");
        value = Require("value", parts => parts.Value, "Give a field like $.wear.");
        var stamp = Require("time", parts => parts.Time, $"Give a field like $.ts, or '{Arrival}' for a device without a clock.");
        time = stamp.ToString() == Arrival ? null : stamp;
        unit = Find("unit", parts => parts.Unit);
        usage = Find("usage", parts => parts.Usage);
        quality = Find("quality", parts => parts.Quality);
        position = Find("position", parts => parts.Position);
        source = Find("source", parts => parts.Source);
        selectors = [.. new[] { asset, indicator, value, time, unit, usage, quality, position, source }.OfType<Selector>()];
        unmapped = [.. FieldsStating("unit", "unit", "units", "Unit", "Units", "uom"), .. FieldsStating("quality", "quality", "Quality")];
        (isOptional, this.zone) = (own.Optional ?? shared.Optional ?? false, zone);

        if (new[] { value, time, usage }.FirstOrDefault(selector => selector is { Path: null }) is { } text)
        {
            throw new InvalidInputException($"{place}.{text.Part}", $"'{text}' is not a field of the message. Begin it with $, as in $.{text}.");
        }

        if (!IsListed(value) && Array.Find(selectors, IsListed) is { } listed)
        {
            throw new InvalidInputException($"{place}.{listed.Part}", $"'{listed}' has [*], and the value has none. Give the value one too.");
        }

        if (IsListed(value) && time is null)
        {
            throw new InvalidInputException($"{place}.time", $"'{Arrival}' would give all items of {value} one time. Give the field that holds each item's time.");
        }

        Selector Require(string part, Func<ReadingDefinition, string?> given, string remedy) =>
            Find(part, given) ?? throw new InvalidInputException($"{place}.{part}", $"This is missing. {remedy}");

        Selector? Find(string part, Func<ReadingDefinition, string?> given) =>
            (given(own) ?? given(shared) ?? (topic.Names.Contains(part) ? $"{{{part}}}" : null)) is { } written ? new Selector(part, written, topic, $"{place}.{part}") : null;
    }

    /// <summary>True where the record itself is a list, as for <c>$[0]</c>.</summary>
    public bool ReadsList => value.Path is { StartsAtList: true };

    /// <exception cref="InvalidInputException">The record as a whole cannot be used.</exception>
    public IEnumerable<ReadingRow> Read(DeviceRecord record)
    {
        var found = selectors.ToDictionary(selector => selector, selector => selector.Select(record.Json, record.Levels));
        var values = found[value];
        if (values.TrueForAll(item => item is null))
        {
            return isOptional ? [] : [Refused(record, Missing(value))];
        }

        if (Array.Find(selectors, selector => IsListed(selector) && found[selector].Count != values.Count) is { } uneven)
        {
            return [Refused(record, new(uneven.Part, $"{uneven} has {found[uneven].Count} items, and {value} has {values.Count}. Send lists of one length."))];
        }

        // A unit or a verdict that stands beside the value is never passed over unasked.
        foreach (var (part, field) in unmapped)
        {
            if (field.FindAll(record.Json).Exists(item => item is { ValueKind: not JsonValueKind.Null }))
            {
                return [Refused(record, new(part, $"The message has {field}, which the mapping does not use for {value}. Give the mapping a {part}: that field, or fixed text."))];
            }
        }

        return Enumerable.Range(0, values.Count)
            .Where(index => !isOptional || values[index] is not null)
            .Select(index => RowOf(record, selector => found[selector][IsListed(selector) ? index : 0]));
    }

    private static bool IsListed(Selector selector) => selector.Path is { HasWildcard: true };

    private static ReadingRow Refused(DeviceRecord record, InvalidInputException fault) => new(record.Row, record.Row, null, fault.Message);

    private static InvalidInputException Missing(Selector selector) => new(selector.Part, $"The message has no {selector}. Check the device and the mapping.");

    private static DateTimeOffset ArrivalOf(MqttMessage message) => message.IsRetained
        ? throw new InvalidInputException("time", "The broker retained this message from earlier, so its arrival is not its time. Publish without the retain flag, or map a field that holds the time.")
        : message.ArrivedAt;

    /// <summary>The fields around the value that would state a part which the mapping leaves out.</summary>
    private IEnumerable<(string Part, FieldPath Field)> FieldsStating(string part, params string[] names) =>
        from name in names
        where !Array.Exists(selectors, selector => selector.Part == part)
        from field in value.Path?.Neighbours(name) ?? []
        where !Array.Exists(selectors, selector => field.IsSameAs(selector.Path))
        select (part, field);

    private ReadingRow RowOf(DeviceRecord record, Func<Selector, JsonElement?> find)
    {
        try
        {
            var (tag, name) = (Text(asset), Text(indicator));
            var number = Require(value);
            var isSwitch = number.ValueKind is JsonValueKind.True or JsonValueKind.False && record.FindIndicator(tag, name) is { Unit: null or "" };
            var taken = time is null ? ArrivalOf(record.Message) : DeviceValues.Time(Require(time), time, zone);
            var reading = new Reading(tag, name, taken, DeviceValues.Number(number, value, isSwitch), Usage(), TextIfGiven(source))
            {
                Unit = unit is null ? null : Text(unit),
                Position = position is null ? null : Text(position),
                Quality = TextIfGiven(quality),
            };
            return new ReadingRow(record.Row, record.Row, reading, null);
        }
        catch (InvalidInputException fault)
        {
            return Refused(record, fault);
        }

        JsonElement Require(Selector selector) => find(selector) ?? throw Missing(selector);

        string Text(Selector selector) => DeviceValues.Text(Require(selector), selector);

        string? TextIfGiven(Selector? selector) => selector is not null && IsGiven(selector) && Text(selector) is { Length: > 0 } text ? text : null;

        bool IsGiven(Selector selector) => find(selector) is { ValueKind: not JsonValueKind.Null };

        double? Usage() => usage is null || !IsGiven(usage) ? null
            : DeviceValues.Number(Require(usage), usage) is var count && double.IsFinite(count) ? count
            : throw new InvalidInputException("usage", $"{usage} is no finite number. Check the device.");
    }
}
