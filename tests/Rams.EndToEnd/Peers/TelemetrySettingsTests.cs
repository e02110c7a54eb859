using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Peers;

[Trait("Length", "Long")]
public sealed class TelemetrySettingsTests
{
    [Theory]
    [InlineData("otlp", true)]
    [InlineData("none", false)]
    public async Task The_standard_settings_name_the_service_and_keep_the_log_at_home(string logsExporter, bool areLogsSent)
    {
        await using var collector = new TelemetryReceiver();
        await collector.StartAsync();
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>(collector.Settings)
        {
            ["OTEL_SERVICE_NAME"] = "rams-depot",
            ["OTEL_RESOURCE_ATTRIBUTES"] = "deployment.environment=trial",
            ["OTEL_LOGS_EXPORTER"] = logsExporter,
            ["OTEL_BLRP_SCHEDULE_DELAY"] = "100",
            ["Logging__LogLevel__Default"] = "Information",
            ["RAMS_SMTP_HOTS"] = "mail.example.org",
        });

        await platform.StartAsync();

        // The start is logged long before the platform's state is first sampled.
        await platform.WaitUntilAsync("metrics arrive", () => Task.FromResult(collector.Total("rams.service.up", "service.name=rams-depot", "deployment.environment=trial") == 4));
        Assert.Equal(areLogsSent, collector.HasLogs);
        Assert.Contains("RAMS_SMTP_HOTS is not a setting, and is ignored. The nearest is RAMS_SMTP_HOST.", platform.Processes[0].Log);
    }
}
