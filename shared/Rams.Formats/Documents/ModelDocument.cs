using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Documents;

/// <summary>A JSON or YAML document whose <c>kind</c> says which type its other fields have.</summary>
public sealed class ModelDocument
{
    private const string KindField = "kind";

    private readonly Node document;

    private ModelDocument(Node document) => this.document = document;

    public static ModelDocument FromJson(ReadOnlyMemory<byte> utf8) => new(JsonSyntax.Parse(utf8));

    public static ModelDocument FromYaml(string text) => new(YamlSyntax.Parse(text));

    /// <inheritdoc cref="Document.ReadFile"/>
    public static ModelDocument FromFile(string path) => new(Document.ParseFile(path));

    /// <summary>The known kind that the document names.</summary>
    /// <exception cref="InvalidInputException">It names none, another or several.</exception>
    public string KindAmong(IReadOnlyCollection<string> known) => (document as MapNode)?.Fields.Where(IsKind).ToList() switch
    {
        [(_, ScalarNode { Text: var kind })] => known.FirstOrDefault(name => name.Equals(kind, StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException(KindField, $"There is no kind {Wording.Quote(kind)}. {Wording.Choices(kind, known)}"),
        [_, _, ..] => throw new InvalidInputException(KindField, "This field is given twice. Keep one."),
        _ => throw new InvalidInputException(KindField, $"A model names its kind. Give one of {string.Join(", ", known)}."),
    };

    /// <summary>Reads every field but <c>kind</c>, as strictly as <see cref="Document"/> does.</summary>
    public T Read<T>() => Binder.Bind<T>(document is MapNode map ? new MapNode([.. map.Fields.Where(field => !IsKind(field))]) : document, "");

    private static bool IsKind((string Name, Node Value) field) => field.Name.Equals(KindField, StringComparison.OrdinalIgnoreCase);
}
