using Rams.Contracts.Definitions;
using Rams.Formats.Documents;

namespace Rams.Formats.Definitions;

/// <summary>The templates that come with the platform. The first line of each file sums it up.</summary>
public static class Templates
{
    private const string Prefix = "templates/";
    private const string Warning = "# Every limit and cost here is an example, taken from no standard. Replace each with your own before you rely on it.\n";

    public static IReadOnlyList<ClassTemplate> All { get; } =
        [.. typeof(Templates).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Read)];

    private static ClassTemplate Read(string resource)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(resource) ?? Stream.Null);
        var (summary, body) = (reader.ReadLine() ?? "", reader.ReadToEnd());
        var classes = Document.ReadYaml<DefinitionFile>(body).Classes.Select(entry => entry.Value with { Name = entry.Key });
        return new ClassTemplate(resource[Prefix.Length..], summary.TrimStart('#', ' '), [.. classes], $"{summary}\n{Warning}{body}");
    }
}
