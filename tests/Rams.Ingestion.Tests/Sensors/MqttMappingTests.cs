using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MQTTnet;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.LineProtocol;
using Rams.Formats.Tables;
using Rams.Ingestion.Mqtt;
using Rams.Ingestion.Mqtt.Mapping;
using Rams.Testing;

namespace Rams.Ingestion.Tests.Sensors;

public sealed partial class MqttMappingTests
{
    private const string Simple = """[{topic: "d/{asset}/{indicator}", time: $.t, value: $.v}]""";

    private static readonly DateTimeOffset NewYear = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void The_manual_s_example_gives_the_readings_that_it_describes()
    {
        var blocks = FencedBlock().Matches(File.ReadAllText(Repository.PathOf("docs/mqtt.md"))).ToLookup(block => block.Groups["language"].Value, block => block.Groups["text"].Value);

        var rows = Read(blocks["yaml"].First(), "depot/A1/telemetry", blocks["json"].First());

        Assert.Equal(
            [new Reading("A1", "wear", NewYear, 0.13) { Unit = "in" }, new Reading("A1", "temperature", NewYear, 41.5) { Unit = "°C" }],
            rows.Select(row => row.Reading));
    }

    [Theory]
    [InlineData("1767225600", 0)]
    [InlineData("1767225600.25", 250_000)]
    [InlineData("1.7672256E9", 0)]
    [InlineData("1767225600123", 123_000)]
    [InlineData("\"1767225600123\"", 123_000)]
    [InlineData("1767225600123456", 123_456)]
    [InlineData("1767225600123456789", 123_456)]
    [InlineData("\"2026-01-01T01:00:00+01:00\"", 0)]
    public void A_time_is_text_or_a_count_whose_size_gives_its_unit(string time, long microseconds) =>
        Assert.Equal(NewYear.AddTicks(10 * microseconds), One(Simple, $$"""{"t": {{time}}, "v": 1}""").Time);

    [Fact]
    public void A_time_without_a_zone_is_in_the_mapping_s() => Assert.Equal(
        NewYear, One(Simple.Replace("}]", ", timeZone: Europe/Oslo}]", StringComparison.Ordinal), """{"t": "2026-01-01 01:00:00", "v": 1}""").Time);

    [Theory]
    [InlineData("wear", "\"3.2\"", 3.2)]
    [InlineData("wear", "null", double.NaN)]
    [InlineData("locked", "true", 1)]
    [InlineData("locked", "false", 0)]
    public void A_value_may_be_quoted_null_or_the_state_of_a_switch(string indicator, string value, double expected) =>
        Assert.Equal(expected, Assert.Single(Read(Simple, $"d/A1/{indicator}", $$"""{"t": 1767225600, "v": {{value}}}""")).Reading?.Value);

    [Fact]
    public void Every_part_comes_from_a_field_the_topic_or_fixed_text()
    {
        const string Mapping = """
            - topic: +/{car}/{position}/#
              asset: CAR-{car}
              indicator: $.name
              time: $['taken.at']
              value: $.values[1]
              usage: $.odometer.km
              quality: $.status
              source: $.device
              unit: mm
            """;
        const string Payload = """{"name": "flange", "taken.at": 1767225600, "values": [1, 28.5], "odometer": {"km": 1200}, "status": "Bad", "device": 77}""";

        var row = Assert.Single(Read(Mapping, "north/7/2L/a/b", Payload));

        Assert.Equal(new Reading("CAR-7", "flange", NewYear, 28.5, 1200, "77") { Unit = "mm", Quality = "Bad", Position = "2L" }, row.Reading);
    }

    [Theory]
    [InlineData("$.t", "$.v", """[{"t": T0, "v": 5}, {"t": T1, "v": 6}]""")]
    [InlineData("$.t", "$.v", "{\"t\": T0, \"v\": 5}\r\n{\"t\": T1, \"v\": 6}\n")]
    [InlineData("$.s[*].t", "$.s[*].v", """{"s": [{"t": T0, "v": 5}, {"t": T1, "v": 6}]}""")]
    [InlineData("$.t[*]", "$.v[*]", """{"t": [T0, T1], "v": [5, 6]}""")]
    [InlineData("$[*][0]", "$[*][1]", "[[T0, 5], [T1, 6]]")]
    public void A_message_may_hold_several_samples(string time, string value, string payload)
    {
        var mapping = $$"""[{topic: "d/{asset}/{indicator}", time: "{{time}}", value: "{{value}}"}]""";

        var rows = Read(mapping, "d/A1/wear", payload.Replace("T", "176722560", StringComparison.Ordinal));

        Assert.Equal([new Reading("A1", "wear", NewYear, 5), new Reading("A1", "wear", NewYear.AddSeconds(1), 6)], rows.Select(row => row.Reading));
    }

    [Fact]
    public void A_missing_value_is_rejected_unless_it_is_optional_and_the_others_are_kept()
    {
        const string Mapping = """
            - topic: d/{asset}
              time: $.t
              readings: [{indicator: a, value: $.a}, {indicator: b, value: $.b}, {indicator: c, value: $.c, optional: true}]
            """;

        var rows = Read(Mapping, "d/A1", """{"t": 1767225600, "a": 1}""");

        Assert.Equal(["a", "value: The message has no $.b. Check the device and the mapping."], rows.Select(row => row.Reading?.Indicator ?? row.Problem));
    }

    [Theory]
    [InlineData("""{"t": 86400, "v": 1}""", "no time since 2000")]
    [InlineData("""{"t": 1e40, "v": 1}""", "no time since 2000")]
    [InlineData("""{"t": "2026-01-01 01:00", "v": 1}""", "Give the mapping a timeZone")]
    [InlineData("""{"t": 1767225600, "v": "3,2"}""", "$.v is '3,2'")]
    [InlineData("""{"t": 1767225600, "v": "3 in"}""", "$.v is '3 in'")]
    [InlineData("""{"t": 1767225600, "v": true}""", "not a number")]
    [InlineData("""{"t": 1767225600, "v": 1, "v": 2}""", "'v' is given twice")]
    [InlineData("""{"t": 1767225600, "v": 0.13, "unit": "in"}""", "has $.unit, which the mapping does not use")]
    [InlineData("""{"t": 1767225600, "v": 0, "quality": "bad"}""", "has $.quality, which the mapping does not use")]
    [InlineData("""{"t": "\ud800", "v": 1}""", "not valid Unicode")]
    [InlineData("""{"t": 1767225600, "v": """, "The JSON breaks")]
    public void What_cannot_be_used_is_rejected_with_its_field(string payload, string reason) =>
        Assert.Contains(reason, Assert.Single(Read(Simple, "d/A1/wear", payload)).Problem, StringComparison.Ordinal);

    [Theory]
    [InlineData("$.data.v", """{"t": 1767225600, "Unit": "in", "data": {"v": 1}}""", "$.Unit")]
    [InlineData("$.v[0]", """{"t": 1767225600, "units": "in", "v": [1]}""", "$.units")]
    [InlineData("$.s[*].v", """{"t": 1767225600, "s": [{"v": 1, "uom": "in"}]}""", "$.s[*].uom")]
    public void A_unit_on_the_way_to_the_value_is_not_passed_over(string value, string payload, string field)
    {
        var mapping = Simple.Replace("$.v", $"\"{value}\"", StringComparison.Ordinal);

        Assert.StartsWith($"unit: The message has {field},", Assert.Single(Read(mapping, "d/A1/wear", payload)).Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_field_called_unit_may_name_the_train() => Assert.Equal(
        new Reading("390001", "wear", NewYear, 1),
        One(Simple.Replace("$.v", "$.v, asset: $.unit", StringComparison.Ordinal), """{"t": 1767225600, "v": 1, "unit": 390001}"""));

    [Theory]
    [InlineData("rams/readings/# rams/readings/+ rams/readings", "rams/readings/#")]
    [InlineData("a/b a/c a/+ a/+", "a/+")]
    [InlineData("a/+ a/#", "a/#")]
    [InlineData("a/+ a/+/c +/b", "a/+ a/+/c +/b")]
    [InlineData("# $SYS/load", "# $SYS/load")]
    public void A_filter_that_another_covers_is_not_subscribed(string filters, string subscribed) =>
        Assert.Equal(subscribed.Split(' '), TopicPattern.Widest(filters.Split(' ')));

    [Fact]
    public void A_retained_message_is_not_dated_by_its_arrival()
    {
        const string Mapping = """[{topic: "d/{asset}/{indicator}", time: arrival, value: $}]""";

        Assert.Equal(NewYear, One(Mapping, "3.2").Time);
        Assert.Contains("retained", Assert.Single(Read(Mapping, "d/A1/wear", "3.2", isRetained: true)).Problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time: $.t, ", "", "[0].time: This is missing")]
    [InlineData("$.v", "v", "[0].value: 'v' is not a field")]
    [InlineData("$.v", "$..v", "[0].value: '$..v' is not a path")]
    [InlineData("$.t", "\"$.t[*]\"", "[0].time: '$.t[*]' has [*]")]
    [InlineData("$.t, value: $.v", "arrival, value: \"$.v[*]\"", "[0].time: 'arrival' would give all items")]
    [InlineData("{asset}", "car{asset}", "[0].topic")]
    [InlineData("{asset}", "{indicator}", "[0].topic")]
    [InlineData("{asset}", "+", "[0].asset: This is missing")]
    [InlineData("$.v", "$.v, unit: \"{u}\"", "[0].unit: The topic has no level '{u}'")]
    [InlineData("$.v", "$.v, timeZone: Oslo", "[0].timeZone")]
    [InlineData("value", "vaule", "[0].vaule")]
    public void A_wrong_mapping_is_refused_with_its_place(string right, string wrong, string message) => Assert.StartsWith(
        message, Assert.Throws<InvalidInputException>(() => DeviceMapping.Parse(Simple.Replace(right, wrong, StringComparison.Ordinal))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_pattern_fits_the_topics_that_its_filter_does_by_the_client_library()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var levels = random.GetItems(["a", "b", "+", "{N}"], random.Next(1, 4))
                .Select((level, index) => level.Replace("N", index.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal));
            var pattern = new TopicPattern(string.Join('/', levels), "");
            var topic = string.Join('/', random.GetItems(["a", "b", "ab"], random.Next(1, 5)));

            Assert.Equal(MqttTopicFilterComparer.Compare(topic, pattern.Filter) == MqttTopicFilterCompareResult.IsMatch, pattern.Match(topic) is not null);
        }
    }

    private static Reading One(string mapping, string payload)
    {
        var row = Assert.Single(Read(mapping, "d/A1/wear", payload));
        Assert.Null(row.Problem);
        return Assert.IsType<Reading>(row.Reading);
    }

    private static List<ReadingRow> Read(string mapping, string topic, string payload, bool isRetained = false)
    {
        var lines = new ReadingLines(Assert.IsType<Precision>(Precision.Find("s")), NewYear)
        {
            FindIndicator = (_, name) => new Indicator { Name = name, Unit = name == "locked" ? null : "mm" },
        };
        return MqttPayload.Read(new MqttMessage(topic, Encoding.UTF8.GetBytes(payload), NewYear, isRetained), lines, DeviceMapping.Parse(mapping));
    }

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<text>.*?)\n```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock();
}
