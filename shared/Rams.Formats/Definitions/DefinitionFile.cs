using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Text;

namespace Rams.Formats.Definitions;

/// <summary>The classes and assets in one YAML or JSON file.</summary>
public sealed record DefinitionFile
{
    public IReadOnlyDictionary<string, AssetClass> Classes { get; init; } = new Dictionary<string, AssetClass>();

    public IReadOnlyList<Asset> Assets { get; init; } = [];

    /// <summary>Reads a file with <c>classes</c> and <c>assets</c>, a bare list of assets, or one bare class.</summary>
    /// <param name="className">Names a bare class that has no <c>name</c>. Without it the file's name does.</param>
    public static DefinitionFile Read(string path, string? className = null)
    {
        var document = Document.ParseFile(path);
        if (document is MapNode map && !map.Fields.Any(field => Wording.Nearest(field.Name, ["classes", "assets"]) is not null))
        {
            var bare = Binder.Bind<AssetClass>(map, "");
            var name = bare.Name ?? className ?? Path.GetFileNameWithoutExtension(path);
            return new DefinitionFile { Classes = new Dictionary<string, AssetClass> { [name] = bare } };
        }

        return document switch
        {
            NullNode => throw new InvalidInputException(path, "The file is empty. Give 'classes' and 'assets', or one class."),
            ListNode => new DefinitionFile { Assets = Binder.Bind<List<Asset>>(document, "assets") },
            _ => Binder.Bind<DefinitionFile>(document, ""),
        };
    }
}
