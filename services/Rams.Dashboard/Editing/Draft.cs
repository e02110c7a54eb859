using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Dashboard.Parts;
using Rams.Dashboard.Recording;
using Rams.Formats.Documents;

namespace Rams.Dashboard.Editing;

/// <summary>
/// A whole definition while a form edits it, so that what the form does not show is kept.
/// Fields go by the paths that the platform's errors name, such as <c>indicators[0].upper.alert</c>.
/// </summary>
public sealed class Draft
{
    private static readonly JsonSerializerOptions WithoutNulls = new(RamsJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly JsonObject root;

    // Typed text is read as a person means it. What was loaded is already as the platform writes it.
    private readonly HashSet<JsonNode> typed = new(ReferenceEqualityComparer.Instance);

    public Draft()
        : this([])
    {
    }

    private Draft(JsonObject root) => this.root = root;

    /// <summary>What was wrong at the last attempt to use it.</summary>
    public IReadOnlyList<InputProblem> Problems { get; set; } = [];

    /// <summary>A field as text. Blank text removes the field, and each section that this leaves empty.</summary>
    public string this[string path]
    {
        get => Find(path)?.ToString() ?? "";
        set => Set(root, Steps(path), value.Trim());
    }

    public static Draft Of<T>(T definition) => new(JsonSerializer.SerializeToNode(definition, WithoutNulls)?.AsObject() ?? []);

    /// <summary>Sets a field to what the user typed.</summary>
    public void Enter(string path, string text)
    {
        this[path] = text;
        if (Find(path) is { } node)
        {
            typed.Add(node);
        }
    }

    /// <summary>The paths of a list's items.</summary>
    public IReadOnlyList<string> Items(string list) =>
        [.. Enumerable.Range(0, (root[list] as JsonArray)?.Count ?? 0).Select(index => string.Create(CultureInfo.InvariantCulture, $"{list}[{index}]"))];

    /// <returns>The path of the new, empty item.</returns>
    public string Add(string list)
    {
        (root[list] ??= new JsonArray()).AsArray().Add(new JsonObject());
        return Items(list)[^1];
    }

    public void Remove(string item)
    {
        if (Find(item) is { Parent: JsonArray list } node)
        {
            list.Remove(node);

            // Their indices no longer hold.
            Problems = [];
        }
    }

    public string ProblemAt(string path) => string.Join(' ', Problems.Where(problem => problem.Field == path).Select(problem => problem.Reason));

    public string ToYaml() => YamlText.Of(root);

    /// <summary>Reads it by way of YAML, where text takes the type of its field.</summary>
    /// <exception cref="InvalidInputException">With each field that is missing or cannot be read.</exception>
    public T Read<T>() => Document.ReadYaml<T>(YamlText.Of(Understood(root, typeof(T), path: "")?.AsObject() ?? []));

    /// <summary>A copy in which typed numbers, amounts, times and lists of names are as the platform writes them.</summary>
    private JsonNode? Understood(JsonNode? node, Type? target, string path)
    {
        var type = target is null ? null : RamsJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(target) ?? target);
        return node switch
        {
            JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, Understood(field.Value, TypeOf(field.Key), $"{path}.{field.Key}".TrimStart('.'))))),
            JsonArray items => new JsonArray([.. items.Select((item, index) => Understood(item, type?.ElementType, $"{path}[{index}]"))]),
            null => null,
            _ when !typed.Contains(node) => node.DeepClone(),
            _ when type?.Type == typeof(double) => EntryText.Number(path, $"{node}").ToString(CultureInfo.InvariantCulture),
            _ when type?.Type == typeof(Quantity) => EntryText.Amount(path, $"{node}"),
            _ when type?.Type == typeof(DateTimeOffset) => $"{EntryText.Time($"{node}", UserZone.Current.Id, default, path):O}",
            _ when type is { Kind: JsonTypeInfoKind.Enumerable } && type.ElementType == typeof(string) =>
                new JsonArray([.. $"{node}".Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(name => JsonValue.Create(name))]),
            _ => node.DeepClone(),
        };

        Type? TypeOf(string name) => type?.Kind == JsonTypeInfoKind.Object ? type.Properties.FirstOrDefault(property => property.Name == name)?.PropertyType : type?.ElementType;
    }

    private static string[] Steps(string path) => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    private static JsonNode? Child(JsonNode? parent, string step) =>
        parent is JsonArray list ? list.ElementAtOrDefault(int.Parse(step, CultureInfo.InvariantCulture)) : parent?[step];

    private static void Set(JsonNode parent, ReadOnlySpan<string> steps, string text)
    {
        var step = steps[0];
        if (parent is JsonArray)
        {
            Set(Child(parent, step) ?? new JsonObject(), steps[1..], text);
            return;
        }

        if (steps.Length == 1)
        {
            parent[step] = text;
        }
        else
        {
            Set(parent[step] ??= new JsonObject(), steps[1..], text);
        }

        if (text.Length == 0 && parent[step] is JsonValue or JsonObject { Count: 0 })
        {
            parent.AsObject().Remove(step);
        }
    }

    private JsonNode? Find(string path) => Steps(path).Aggregate((JsonNode?)root, Child);
}
