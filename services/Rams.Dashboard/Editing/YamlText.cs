using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Rams.Dashboard.Editing;

internal static class YamlText
{
    public static string Of(JsonNode node)
    {
        using var text = new StringWriter();
        var emitter = new Emitter(text);
        ParsingEvent[] events = [new StreamStart(), new DocumentStart(), .. EventsOf(node), new DocumentEnd(isImplicit: true), new StreamEnd()];
        Array.ForEach(events, emitter.Emit);
        return text.ToString();
    }

    private static IEnumerable<ParsingEvent> EventsOf(JsonNode? node) => node switch
    {
        null => [new Scalar("null")],
        JsonObject map => [new MappingStart(), .. map.SelectMany(field => EventsOf(field.Value).Prepend(new Scalar(field.Key))), new MappingEnd()],
        JsonArray list =>
        [
            new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, list.All(item => item is JsonValue) ? SequenceStyle.Flow : SequenceStyle.Block),
            .. list.SelectMany(EventsOf),
            new SequenceEnd(),
        ],
        _ => [ScalarOf(node.ToString())],
    };

    // Unquoted, the first kinds would read as null, and line breaks would be folded.
    private static Scalar ScalarOf(string text) => new(
        AnchorName.Empty,
        TagName.Empty,
        text,
        text is "" or "~" or "null" or "Null" or "NULL" || text.Any(letter => letter != ' ' && char.IsWhiteSpace(letter)) ? ScalarStyle.DoubleQuoted : ScalarStyle.Any,
        isPlainImplicit: true,
        isQuotedImplicit: true);
}
