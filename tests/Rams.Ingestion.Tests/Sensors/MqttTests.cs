using System.Text;
using Microsoft.Extensions.Configuration;
using Rams.Contracts.Records;
using Rams.Formats.LineProtocol;
using Rams.Formats.Tables;
using Rams.Hosting;
using Rams.Ingestion.Mqtt;
using Rams.Testing.Mqtt;
using Rams.Testing.Services;

namespace Rams.Ingestion.Tests.Sensors;

public sealed class MqttTests
{
    private const int Start = 1767225600;

    [Fact]
    public async Task A_stream_survives_restarts_of_ingestion_and_of_the_broker_with_nothing_lost_or_doubled()
    {
        const int Count = 3000;
        using var broker = new Mosquitto();
        var version = "3.1.1";
        await using var service = await StartAsync(() => [new("RAMS_MQTT_URL", broker.Url), new("RAMS_MQTT_VERSION", version), new("RAMS_MQTT_PRECISION", "s")]);
        (await service.PutClassAsync("wheel", Intake.Wheel)).EnsureSuccessStatusCode();
        await service.SendAsync("assets", """[{"tag": "A1", "class": "wheel"}]""");
        await UntilAsync(() => Task.FromResult(service.Get<MqttSubscriber>().IsSubscribed));

        var stream = broker.PublishAsync(Enumerable.Range(0, Count).Select(Message));
        await UntilAsync(async () => (await StoredAsync(1)).Count > 0);
        version = "5";
        await service.RestartAsync();
        await stream;
        await broker.PublishAsync(["{\"asset\": ", "wear,asset=A1 value=1", "wear,asset=A1 value=1", $"wear,asset=Nobody value=1 {Start}"]);
        await UntilAsync(async () => (await service.ListAsync<Rejection>("rejections")).Items.Any(kept => kept.Payload.Contains("Nobody", StringComparison.Ordinal)));

        Assert.Equal(Enumerable.Range(0, Count).Select(index => (double)index), (await StoredAsync(10_000)).Select(reading => reading.Value));
        Assert.Collection(
            (await service.ListAsync<Rejection>("rejections")).Items,
            kept => Assert.Contains("'Nobody' is not a known tag", kept.Reason, StringComparison.Ordinal),
            kept => Assert.Contains("no timestamp", kept.Reason, StringComparison.Ordinal),
            kept => Assert.Equal(("mqtt", "rams/readings/test", "{\"asset\": "), (kept.Channel, kept.Topic, kept.Payload)));

        broker.Stop();
        await UntilAsync(() => Task.FromResult(!service.Get<MqttSubscriber>().IsSubscribed));
        broker.Restart();
        await UntilAsync(() => Task.FromResult(service.Get<MqttSubscriber>().IsSubscribed));
        await broker.PublishAsync([Message(-1)]);
        await UntilAsync(async () => (await StoredAsync(1))[0].Value == -1);

        async Task<IReadOnlyList<StoredReading>> StoredAsync(int limit) => (await service.ListAsync<StoredReading>($"readings?asset=A1&limit={limit}")).Items;
    }

    [Fact]
    public async Task A_device_s_own_messages_are_mapped_beside_those_in_the_platform_s_forms()
    {
        const string Mapping = """[{topic: "depot/{asset}/{indicator}", time: $.ts, value: $.v, unit: $.u}, {topic: "plain/{asset}", indicator: wear, value: $, time: arrival}]""";
        using var broker = new Mosquitto();
        await using var service = await StartAsync(() => [new("RAMS_MQTT_URL", broker.Url), new("RAMS_MQTT_PRECISION", "s"), new("RAMS_MQTT_MAPPING", Mapping)]);
        (await service.PutClassAsync("wheel", Intake.Wheel)).EnsureSuccessStatusCode();
        await service.SendAsync("assets", """[{"tag": "A1", "class": "wheel"}]""");
        await UntilAsync(() => Task.FromResult(service.Get<MqttSubscriber>().IsSubscribed));

        await broker.PublishAsync([Message(1), Message(2)]);
        await broker.PublishAsync([$$"""{"ts": {{Start + 3}}000, "v": 0.125, "u": "in", "rssi": -70}""", Message(4)], "depot/A1/wear");
        await broker.PublishAsync(["5", "6"], "plain/A1");
        await broker.PublishAsync(["""{"v": 7, "u": "mm"}"""], "depot/A1/wear");
        await UntilAsync(async () => (await service.ListAsync<Rejection>("rejections")).Items.Count > 0);

        Assert.Equal([1, 2, 3.175, 4, 5, 6], (await service.ListAsync<StoredReading>("readings?asset=A1")).Items.Select(reading => Math.Round(reading.Value, 9)));
        Assert.Contains("time: The message has no $.ts", Assert.Single((await service.ListAsync<Rejection>("rejections")).Items).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("RAMS_MQTT_PASSWORD", "the right one")]
    [InlineData("RAMS_MQTT_URL", "")]
    public async Task A_refused_login_shows_in_health_and_status_until_a_setting_mends_it(string setting, string mended)
    {
        using var broker = new Mosquitto(password: "the right one");
        var settings = new Dictionary<string, string?> { ["RAMS_MQTT_URL"] = broker.Url, ["RAMS_MQTT_USER"] = "rams", ["RAMS_MQTT_PASSWORD"] = "another" };
        await using var service = await StartAsync(() => [.. settings]);

        await UntilAsync(async () => (await service.SettleAsync()).FailingJobs.Any(job => job.Job == "mqtt-subscription" && job.Error.Contains("RAMS_MQTT_PASSWORD", StringComparison.Ordinal)));
        Assert.Equal("Degraded", await service.Client.GetStringAsync("/health/ready"));

        settings[setting] = mended;
        await service.RestartAsync();
        await UntilAsync(async () => (await service.SettleAsync()).FailingJobs.Count == 0);
        Assert.Equal("Healthy", await service.Client.GetStringAsync("/health/ready"));
    }

    [Theory]
    [InlineData("[R, R]", 2)]
    [InlineData("R\r\nR\r\nR\n", 3)]
    [InlineData("\uFEFF{\n\"asset\": \"A1\", \"indicator\": \"wear\",\n\"time\": \"2026-01-01T00:00:00Z\", \"value\": 0\n}", 1)]
    [InlineData(" ", 0)]
    public void A_payload_is_known_by_its_first_bytes_packed_or_not(string text, int readings)
    {
        var plain = Encoding.UTF8.GetBytes(text.Replace("R", Message(0), StringComparison.Ordinal));
        var lines = new ReadingLines(Assert.IsType<Precision>(Precision.Find("s")), DateTimeOffset.UtcNow);

        Assert.Equal(readings, Read(plain).Count(row => row.Reading is not null));
        Assert.Equal(Read(plain), Read(FieldTests.Pack(plain)));

        List<ReadingRow> Read(byte[] payload) => MqttPayload.Read(new MqttMessage("rams/readings/test", payload), lines, []);
    }

    [Theory]
    [InlineData("RAMS_MQTT_URL", "mqtt://user:secret@127.0.0.1")]
    [InlineData("RAMS_MQTT_TOPICS", "a/#/b")]
    [InlineData("RAMS_MQTT_VERSION", "4")]
    [InlineData("RAMS_MQTT_CA_FILE", "ca.pem")]
    [InlineData("RAMS_MQTT_MAPPING", "[{topic: a}]")]
    [InlineData("RAMS_MQTT_MAPPING_FILE", "no-such-file.yaml")]
    public void A_wrong_setting_is_named(string name, string value)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?> { ["RAMS_MQTT_URL"] = "mqtt://127.0.0.1", [name] = value }).Build();

        var message = Assert.Throws<SettingException>(() => MqttSettings.Read(settings)).Message;

        Assert.StartsWith(name, message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", message, StringComparison.Ordinal);
    }

    /// <param name="settings">Asked at each start.</param>
    private static Task<LoopbackService> StartAsync(Func<KeyValuePair<string, string?>[]> settings) => LoopbackService.StartAsync(
        builder =>
        {
            builder.Configuration.AddInMemoryCollection(settings());
            builder.AddIngestion();
        },
        app => app.MapIngestion());

    private static string Message(int index) => index % 2 == 0
        ? $$"""{"asset": "A1", "indicator": "wear", "time": "{{DateTimeOffset.FromUnixTimeSeconds(Start + index):O}}", "value": {{index}}}"""
        : $"wear,asset=A1 value={index} {Start + index}";

    private static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
