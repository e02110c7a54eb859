using Rams.Contracts.Api;
using Rams.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rams.Formats.Documents;

/// <summary>Reads one YAML document with anchors and merge keys, bounding what its aliases expand to.</summary>
internal sealed class YamlSyntax
{
    private const int MaxAliasedValues = 1_000_000;
    private const int MaxValues = 2_000_000;
    private const string MergeKey = "<<";

    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (Node Node, long Size)> anchors = [];
    private readonly bool isBounded;
    private long values;
    private long aliasedValues;

    private YamlSyntax(string text, bool isBounded) => (parser, this.isBounded) = (new Parser(new StringReader(text.TrimStart('\uFEFF'))), isBounded);

    /// <param name="isBounded">False for a user's own file, which may have any size.</param>
    public static Node Parse(string text, bool isBounded = true)
    {
        var syntax = new YamlSyntax(text, isBounded);
        try
        {
            return syntax.ReadStream();
        }
        catch (YamlException error)
        {
            throw Problem(error.Start, $"This is not valid YAML at column {error.Start.Column}. {error.Message} Check the indentation (spaces, not tabs), brackets and quotes.");
        }
        catch (InvalidOperationException)
        {
            // The scanner reports some unclosed brackets this way.
            throw Problem(syntax.parser.Current?.End ?? Mark.Empty, "This is not valid YAML. Check the brackets and quotes from here on.");
        }
    }

    private static InvalidInputException Problem(Mark place, string reason) => new($"line {place.Line}", reason);

    private Node ReadStream()
    {
        parser.Consume<StreamStart>();
        Node document = new NullNode();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var next = ReadValue(depth: 0);
            parser.Consume<DocumentEnd>();
            if (next is not NullNode)
            {
                document = document is NullNode ? next : throw Problem(start.Start, "A second document starts here. Keep one document in a file.");
            }
        }

        return document;
    }

    private Node ReadValue(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Expand(alias);
        }

        var start = parser.Consume<NodeEvent>();
        if (depth > Node.MaxDepth)
        {
            throw Problem(start.Start, $"Values are nested more than {Node.MaxDepth} deep. Flatten the document.");
        }

        if (isBounded && values >= MaxValues)
        {
            throw Problem(start.Start, $"The document has over {MaxValues:N0} values. Split it.");
        }

        var valuesBefore = values++;
        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new NullNode(),
            Scalar scalar => new ScalarNode(scalar.Value, ScalarKind.Untyped),
            SequenceStart => ReadList(depth),
            _ => ReadMap(depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, values - valuesBefore);
        }

        return node;
    }

    private Node Expand(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw Problem(alias.Start, $"The alias {Wording.Quote(alias.Value.Value)} has no complete anchor before it. Define the anchor first, or put the text in quotes.");
        }

        values += anchored.Size;
        aliasedValues += anchored.Size;
        return aliasedValues <= MaxAliasedValues
            ? anchored.Node
            : throw Problem(alias.Start, $"Aliases expand to more than {MaxAliasedValues:N0} values. Split the file.");
    }

    private ListNode ReadList(int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
        }

        return new ListNode(items);
    }

    private MapNode ReadMap(int depth)
    {
        var fields = new List<(string Name, Node Value)>();
        var inherited = new List<(string Name, Node Value)>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            if (!parser.TryConsume<Scalar>(out var key))
            {
                throw Problem(parser.Current?.Start ?? Mark.Empty, "A field's name must be plain text. Write 'name: value'.");
            }

            var value = ReadValue(depth + 1);
            if (key is { Value: MergeKey, Style: ScalarStyle.Plain })
            {
                inherited.AddRange(FieldsToMerge(value, key.Start));
            }
            else
            {
                fields.Add((key.Value, value));
            }
        }

        var named = fields.Select(field => field.Name).ToHashSet();
        fields.AddRange(inherited.Where(field => named.Add(field.Name)));
        return new MapNode(fields);
    }

    private static IEnumerable<(string Name, Node Value)> FieldsToMerge(Node value, Mark place)
    {
        var maps = value is ListNode list ? list.Items : [value];
        return maps.SelectMany(item => (item as MapNode)?.Fields ?? throw Problem(place, $"'{MergeKey}' merges fields, so it takes the alias of a map."));
    }
}
