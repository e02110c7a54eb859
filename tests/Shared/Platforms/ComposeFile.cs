using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Rams.Testing.Platforms;

/// <summary>The services of <c>docker-compose.yml</c>.</summary>
internal sealed partial class ComposeFile
{
    public Dictionary<string, Service> Services { get; set; } = [];

    /// <param name="checkout">By default this one.</param>
    public static ComposeFile Read(string? checkout = null)
    {
        using var text = File.OpenText(Path.Combine(checkout ?? Repository.Root, "docker-compose.yml"));
        return new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build()
            .Deserialize<ComposeFile>(new MergingParser(new Parser(text)));
    }

    [GeneratedRegex(@"\$\{(?<name>\w+):(?:-(?<default>[^}]*)|\?[^}]*)\}")]
    private static partial Regex Variable();

    internal sealed class Service
    {
        public string? Image { get; set; }

        public BuildSettings? Build { get; set; }

        public Dictionary<string, string> Environment { get; set; } = [];

        public List<string> Ports { get; set; } = [];

        /// <summary>The environment with <c>${NAME:-default}</c> and <c>${NAME:?message}</c> filled in, as Compose does.</summary>
        public Dictionary<string, string> EnvironmentWith(IReadOnlyDictionary<string, string> variables) => Environment.ToDictionary(
            setting => setting.Key,
            setting => Variable().Replace(setting.Value, use => variables.GetValueOrDefault(use.Groups["name"].Value)
                ?? (use.Groups["default"] is { Success: true } fallback ? fallback.Value : throw new KeyNotFoundException($"docker-compose.yml needs {use.Groups["name"]}."))));
    }

    internal sealed class BuildSettings
    {
        public Dictionary<string, string> Args { get; set; } = [];
    }
}
