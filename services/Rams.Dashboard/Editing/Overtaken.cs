using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Api;

namespace Rams.Dashboard.Editing;

/// <summary>Brings an edit together with a change that someone else stored while it was typed.</summary>
internal static class Overtaken
{
    /// <summary>The other's version with the edit on top, and what to tell the user before it is saved.</summary>
    public static (T Merged, List<InputProblem> Problems) Merge<T>(T read, T edited, T stored)
    {
        static JsonNode? NodeOf(T value) => JsonSerializer.SerializeToNode(value, RamsJson.Options);
        List<InputProblem> problems = [new("", "Someone else changed this while you edited it. The form now has their changes with yours on top: check it, and save again.")];
        return (Merge(NodeOf(read), NodeOf(edited), NodeOf(stored), path: "", problems).Deserialize<T>(RamsJson.Options)!, problems);
    }

    private static JsonNode? Merge(JsonNode? read, JsonNode? mine, JsonNode? theirs, string path, List<InputProblem> changes)
    {
        if (JsonNode.DeepEquals(read, theirs))
        {
            return mine?.DeepClone();
        }

        switch (read, mine, theirs)
        {
            case (JsonObject or null, JsonObject own, JsonObject other):
                var names = own.Concat(other).Select(field => field.Key).Distinct();
                var fields = names.Select(name => KeyValuePair.Create(name, Merge(read?[name], own[name], other[name], $"{path}.{name}".TrimStart('.'), changes)));
                return new JsonObject(fields.Where(field => field.Value is not null));
            case (JsonArray before, JsonArray own, JsonArray other) when NamesOf(own).SequenceEqual(NamesOf(before)) && NamesOf(other).SequenceEqual(NamesOf(before)):
                return new JsonArray([.. own.Select((item, index) => Merge(before[index], item, other[index], $"{path}[{index}]", changes))]);
            default:
                var isMineToo = !JsonNode.DeepEquals(read, mine) && !JsonNode.DeepEquals(mine, theirs);
                changes.Add(new(path, $"They changed {Words(read)} to {Words(theirs)}.{(isMineToo ? $" Saving puts your {Words(mine)} in its place." : "")}"));
                return (isMineToo ? mine : theirs)?.DeepClone();
        }
    }

    // Lists are merged item by item only where all three hold the same items.
    private static IEnumerable<string> NamesOf(JsonArray list) => list.Select(item => item is JsonObject fields ? $"{fields["name"] ?? fields["code"]}" : $"{item}");

    private static string Words(JsonNode? node) => node switch
    {
        null => "nothing",
        JsonArray list => $"[{string.Join(", ", NamesOf(list))}]",
        JsonObject => node.ToJsonString(RamsJson.Compact),
        _ => $"'{node}'",
    };
}
