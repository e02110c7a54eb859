using System.Text;
using System.Text.Json;
using Rams.Contracts.Api;

namespace Rams.Formats.Documents;

internal static class JsonSyntax
{
    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Node.MaxDepth,
    };

    public static Node Parse(ReadOnlyMemory<byte> utf8)
    {
        var json = utf8.Span.StartsWith(Encoding.UTF8.Preamble) ? utf8[Encoding.UTF8.Preamble.Length..] : utf8;
        if (json.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            return new NullNode();
        }

        try
        {
            using var document = JsonDocument.Parse(json, Options);
            return ToNode(document.RootElement);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new InvalidInputException($"line {error.LineNumber + 1}", $"This is not valid JSON at column {error.BytePositionInLine + 1}. {cause}");
        }
        catch (InvalidOperationException)
        {
            // The parser checks the encoding of a text only when it is read.
            throw new InvalidInputException("", "A text in this JSON is not valid Unicode. Save it as UTF-8.");
        }
    }

    private static Node ToNode(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => new MapNode([.. element.EnumerateObject().Select(field => (field.Name, ToNode(field.Value)))]),
        JsonValueKind.Array => new ListNode([.. element.EnumerateArray().Select(ToNode)]),
        JsonValueKind.String => new ScalarNode(element.GetString() ?? "", ScalarKind.Text),
        JsonValueKind.Number => new ScalarNode(element.GetRawText(), ScalarKind.Number),
        JsonValueKind.True or JsonValueKind.False => new ScalarNode(element.GetRawText(), ScalarKind.Boolean),
        _ => new NullNode(),
    };
}
