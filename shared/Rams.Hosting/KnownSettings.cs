using Rams.Formats.Text;

namespace Rams.Hosting;

/// <summary>Finds environment variables that look like settings and are none, since a misspelt one would silently leave its default.</summary>
public static class KnownSettings
{
    private const string Prefix = "RAMS_";

    // One list for all programs, which often share an environment. The prefix is left off.
    private static readonly string[] OfPrograms =
    [
        "ADMIN_KEY", "KEY", "URL", "RATE_LIMIT", "MAX_BACKLOG", "CURRENCY", "SENSOR_RETENTION",
        "DATABASE", "KEY_DATABASE", "BROKER", "BROKER_CA_FILE",
        "INGESTION_URL", "DEGRADATION_URL", "PLANNER_URL", "NOTIFICATION_URL",
        "MQTT_URL", "MQTT_USER", "MQTT_PASSWORD", "MQTT_CLIENT_ID", "MQTT_TOPICS", "MQTT_VERSION", "MQTT_PRECISION", "MQTT_CA_FILE", "MQTT_MAPPING", "MQTT_MAPPING_FILE",
        "OIDC_AUTHORITY", "OIDC_AUDIENCE", "OIDC_ROLE_CLAIM", "OIDC_ROLE_PREFIX", "OIDC_NAME_CLAIM", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET", "OIDC_SCOPES", "OIDC_CA_FILE",
        "SMTP_HOST", "SMTP_PORT", "SMTP_SECURITY", "SMTP_USER", "SMTP_PASSWORD", "SMTP_FROM", "SMTP_CA_FILE",
        "WEBHOOK_CA_FILE", "SECRETS_KEY", "OLD_SECRETS_KEY",
    ];

    private static readonly string[] OfCompose = ["DATABASE_PASSWORD", "BROKER_PASSWORD", "PUBLISH", "AMQP_PUBLISH", "MQTT_PUBLISH", "VIEWER_PUBLISH"];

    // How the names begin that the project's scripts and tests read.
    private static readonly string[] OfScripts = ["TEST_", "STACK_", "SERVERS_DIR", "VALIDATION_DATA", "ALL_SIMULATIONS"];

    /// <summary>A warning for each variable that begins with <c>RAMS_</c> and is not a setting. It leaves out the value, which may be a secret.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<string> variables) =>
        from variable in variables
        where variable.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
        let name = variable[Prefix.Length..].ToUpperInvariant()
        where !OfPrograms.Contains(name) && !OfCompose.Contains(name) && !OfScripts.Any(start => name.StartsWith(start, StringComparison.Ordinal))
        orderby name
        select $"{variable} is not a setting, and is ignored. The nearest is {Prefix}{Nearest(name)}.";

    // A name that was cut short or drawn out is nearer than its count of letters says.
    private static string? Nearest(string name) => OfPrograms.Concat(OfCompose).MinBy(known =>
    {
        var shared = known.Contains(name, StringComparison.Ordinal) ? name.Length : name.AsSpan().CommonPrefixLength(known);
        return Wording.EditDistance(name, known) - (shared / 2.0);
    });
}
