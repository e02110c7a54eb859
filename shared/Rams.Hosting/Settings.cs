namespace Rams.Hosting;

/// <summary>A setting is missing or wrong. The message names it and the remedy.</summary>
public sealed class SettingException(string message) : Exception(message);

/// <summary>The names of the environment variables that every host reads.</summary>
public static class Settings
{
    public const string AdminKey = "RAMS_ADMIN_KEY";
    public const string Database = "RAMS_DATABASE";
    public const string Broker = "RAMS_BROKER";

    public static string Require(this IConfiguration configuration, string name, string example) =>
        configuration[name] is { } value && !string.IsNullOrWhiteSpace(value)
            ? value.Trim()
            : throw new SettingException($"{name} is not set. Set it to {example}.");
}
