using System.Text;
using System.Text.RegularExpressions;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.Interfaces;

/// <summary>The environment variables that the built programs spell out, and those that <c>docker-compose.yml</c> takes from <c>.env</c>.</summary>
internal static partial class SettingNames
{
    private const string Compose = "docker-compose.yml";
    private const string Requires = $"{Compose} requires ";

    public static IEnumerable<string> OfPrograms()
    {
        var assemblies = Directory.GetFiles(Executable.Cli.With([], []).WorkingDirectory, "rams*.dll", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });

        // An assembly keeps its strings as UTF-16, at any offset.
        return assemblies.SelectMany(path => Literal().Matches(Encoding.Latin1.GetString(File.ReadAllBytes(path)))).Select(name => name.Value.Replace("\0", ""));
    }

    public static string Describe()
    {
        var known = OfPrograms().Select(name => $"The programs know {name}");
        var uses = ComposeVariable().Matches(File.ReadAllText(Repository.PathOf(Compose)));
        var taken = uses.Select(use => $"{Compose} takes {use.Groups["name"]}");
        var required = uses.Where(use => use.Groups["required"].Success).Select(use => $"{Requires}{use.Groups["name"]}");
        return string.Join('\n', known.Concat(taken).Concat(required).Distinct().Order(StringComparer.Ordinal));
    }

    public static Surface Read(string text)
    {
        var surface = new Surface();
        surface.Offer(Compose);
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.StartsWith(Requires))
            {
                surface.Demand(Compose, line[(Compose.Length + 1)..]);
            }
            else
            {
                surface.Offer(line);
            }
        }

        return surface;
    }

    [GeneratedRegex(@"R\0A\0M\0S\0(?:_\0(?:[A-Z]\0)+)+(?!_\0|[A-Z]\0)")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\$\{(?<name>\w+)(?<required>:?\?)?")]
    private static partial Regex ComposeVariable();
}
