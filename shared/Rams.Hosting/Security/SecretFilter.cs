using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Security;

/// <summary>
/// Takes secrets out of every log entry. The platform's own messages hold none, but a library's may once its level is raised,
/// and so may the words of a caller or of another server.
/// </summary>
internal sealed partial class SecretFilter(LoggerFactory inner, IConfiguration configuration) : ILoggerFactory
{
    private const string Mask = "[secret]";

    // Masking a short password, such as 'rams', wherever it stands would garble the log and so give it away.
    private const int Shortest = 8;

    private readonly string[] secrets = [.. SecretsIn(configuration).OfType<string>().Where(secret => secret.Length >= Shortest).Distinct().OrderByDescending(secret => secret.Length)];

    public static void AddTo(IServiceCollection services) => services.AddSingleton<LoggerFactory>().Replace(ServiceDescriptor.Singleton<ILoggerFactory, SecretFilter>());

    public ILogger CreateLogger(string categoryName) => new Filtered(inner.CreateLogger(categoryName), this);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        // The container owns the inner factory.
    }

    private static IEnumerable<string?> SecretsIn(IConfiguration configuration)
    {
        var broker = Uri.TryCreate(configuration.Given(Settings.Broker), UriKind.Absolute, out var address) ? address.UserInfo.Split(':', 2).ElementAtOrDefault(1) : null;
        return
        [
            configuration.Given(Settings.AdminKey),
            configuration.Given("RAMS_SECRETS_KEY"),
            configuration.Given("RAMS_OLD_SECRETS_KEY"),
            configuration.Given("RAMS_SMTP_PASSWORD"),
            configuration.Given("RAMS_MQTT_PASSWORD"),
            configuration.Given("RAMS_OIDC_CLIENT_SECRET"),
            configuration.Given("OTEL_EXPORTER_OTLP_HEADERS"),
            broker,
            Uri.UnescapeDataString(broker ?? ""),
            PasswordOf(configuration.Given(Settings.Database)),
            PasswordOf(configuration.Given(Settings.KeyDatabase)),
        ];
    }

    // The host has read both connection strings by now, unless it has no use for them.
    private static string? PasswordOf(string? database)
    {
        try
        {
            return new Npgsql.NpgsqlConnectionStringBuilder(database).Password;
        }
        catch (Exception wrong) when (wrong is ArgumentException or FormatException or KeyNotFoundException)
        {
            return database;
        }
    }

    // A key, a webhook's secret, a token, and what the framework encrypts: sign-in links and cookies.
    [GeneratedRegex($@"{KeySecret.Prefix}[0-9a-f]{{40,}}|whsec_[\w+/=]{{16,}}|\beyJ[\w-]{{8,}}\.[\w.-]+|CfDJ8[\w-]{{16,}}")]
    private static partial Regex KnownForms();

    private string Clean(string text) => KnownForms().Replace(secrets.Aggregate(text, (cleaned, secret) => cleaned.Replace(secret, Mask, StringComparison.Ordinal)), Mask);

    private sealed class Filtered(ILogger inner, SecretFilter filter) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (!inner.IsEnabled(logLevel))
            {
                return;
            }

            var whole = exception is null ? formatter(state, null) : $"{formatter(state, exception)}{Environment.NewLine}{exception}";
            if (filter.Clean(whole) is var cleaned && cleaned != whole)
            {
                // The entry's fields and exception hold the secret too, so only the text goes on.
                inner.Log(logLevel, eventId, cleaned, exception: null, (text, _) => text);
            }
            else
            {
                inner.Log(logLevel, eventId, state, exception, formatter);
            }
        }
    }
}
