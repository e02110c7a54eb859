using Microsoft.AspNetCore.Builder;
using Rams.Gateway;
using Rams.Hosting;
using Rams.Ingestion;
using Rams.Notification;

namespace Rams.Cli.Tests;

public sealed class SettingsTests
{
    // Nothing is started, so none of these is called.
    private static readonly Dictionary<string, string> Right = new()
    {
        ["RAMS_ADMIN_KEY"] = "settings-tests-administrator-key",
        ["RAMS_DATABASE"] = "Host=127.0.0.1;Database=rams",
        ["RAMS_BROKER"] = "amqp://rams:secret@127.0.0.1/",
        ["RAMS_MQTT_URL"] = "mqtts://127.0.0.1",
        ["RAMS_MQTT_USER"] = "rams",
        ["RAMS_MQTT_PASSWORD"] = "secret",
        ["RAMS_SMTP_HOST"] = "127.0.0.1",
        ["RAMS_SMTP_FROM"] = "rams@example.org",
        ["RAMS_SMTP_USER"] = "rams",
        ["RAMS_SMTP_PASSWORD"] = "secret",
        ["ASPNETCORE_URLS"] = "http://+:8080;http://[::1]:8080;http://localhost",
    };

    [Theory]
    [InlineData("RAMS_ADMIN_KEY", " ")]
    [InlineData("RAMS_DATABASE", "")]
    [InlineData("RAMS_DATABASE", "postgres://rams:secret@127.0.0.1/rams")]
    [InlineData("RAMS_DATABASE", "Database=rams;Password=secret")]
    [InlineData("RAMS_DATABASE", "Host=127.0.0.1;Port=many;Password=secret")]
    [InlineData("RAMS_BROKER", "rams:secret@127.0.0.1")]
    [InlineData("RAMS_BROKER_CA_FILE", "no-such-file.pem")]
    [InlineData("RAMS_KEY_DATABASE", "postgres://rams:secret@127.0.0.1/rams")]
    [InlineData("RAMS_RATE_LIMIT", "fast")]
    [InlineData("RAMS_OIDC_AUTHORITY", "login")]
    [InlineData("RAMS_MAX_BACKLOG", "0")]
    [InlineData("RAMS_SENSOR_RETENTION", "90")]
    [InlineData("RAMS_MQTT_URL", "mqtt://rams:secret@127.0.0.1")]
    [InlineData("RAMS_MQTT_USER", "")]
    [InlineData("RAMS_MQTT_TOPICS", "a/#/b")]
    [InlineData("RAMS_MQTT_VERSION", "4")]
    [InlineData("RAMS_MQTT_PRECISION", "weeks")]
    [InlineData("RAMS_MQTT_CA_FILE", "no-such-file.pem")]
    [InlineData("RAMS_SMTP_HOST", "127.0.0.1:587")]
    [InlineData("RAMS_SMTP_PORT", "70000")]
    [InlineData("RAMS_SMTP_SECURITY", "ssl")]
    [InlineData("RAMS_SMTP_FROM", "rams")]
    [InlineData("RAMS_SMTP_PASSWORD", "")]
    [InlineData("RAMS_SMTP_CA_FILE", "no-such-file.pem")]
    [InlineData("RAMS_WEBHOOK_CA_FILE", "no-such-file.pem")]
    [InlineData("RAMS_SECRETS_KEY", "secret")]
    [InlineData("ASPNETCORE_URLS", "8080")]
    [InlineData("ASPNETCORE_URLS", "http://+:80a0")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT", "viewer:18889")]
    [InlineData("OTEL_EXPORTER_OTLP_PROTOCOL", "http")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "Authorization: secret")]
    [InlineData("OTEL_METRIC_EXPORT_INTERVAL", "15 s")]
    [InlineData("Logging__LogLevel__Default", "Loud")]
    public void A_wrong_setting_stops_the_start_with_its_name_and_no_secret(string name, string value)
    {
        var builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        var settings = new Dictionary<string, string>(Right)
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = name.StartsWith("OTEL", StringComparison.Ordinal) ? "http://127.0.0.1" : "",
            [name.Replace("__", ":")] = value,
        };
        foreach (var setting in settings)
        {
            builder.Configuration[setting.Key] = setting.Value;
        }

        var wrong = Assert.Throws<SettingException>(() =>
        {
            using var app = builder.AddServiceHost(ServiceNames.Ingestion).AddIngestion().AddNotification().AddGatewayRoutes().Build();
            app.UseRamsHost().MapGateway();
        });

        Assert.Contains(name, wrong.Message);
        Assert.DoesNotContain("secret@", wrong.Message);
        Assert.DoesNotMatch("[=:] ?secret", wrong.Message);
    }
}
