using System.Text;
using System.Text.Json;
using Rams.Contracts.Api;

namespace Rams.Formats.Documents;

internal static class JsonSyntax
{
    private const int MaxValues = 5_000_000;

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Node.MaxDepth,
    };

    /// <param name="isBounded">False for a user's own file, which may have any size.</param>
    public static Node Parse(ReadOnlyMemory<byte> utf8, bool isBounded = true)
    {
        var json = utf8.Span.StartsWith(Encoding.UTF8.Preamble) ? utf8[Encoding.UTF8.Preamble.Length..] : utf8;
        if (json.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            return new NullNode();
        }

        try
        {
            if (isBounded && json.Length > MaxValues && HasTooManyValues(json.Span))
            {
                throw new InvalidInputException("", $"The document has over {MaxValues:N0} values. Split it.");
            }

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

    // Counting takes no memory, where a parsed value takes a hundred bytes or more.
    private static bool HasTooManyValues(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowTrailingCommas = Options.AllowTrailingCommas, CommentHandling = Options.CommentHandling, MaxDepth = Options.MaxDepth });
        var values = 0;
        while (values <= MaxValues && reader.Read())
        {
            values += reader.TokenType is JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject ? 0 : 1;
        }

        return values > MaxValues;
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
