using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Documents;

/// <summary>Checks a document against a type's JSON metadata, gathering every problem, and rewrites it as JSON that the serializer takes.</summary>
internal sealed class Binder
{
    private const int MaxProblems = 100;

    private readonly List<InputProblem> problems = [];

    public static T Bind<T>(Node document, string path)
    {
        var binder = new Binder();
        var json = binder.BindValue(document, typeof(T), path, allowNull: false, depth: 0);
        if (binder.problems.Count > 0)
        {
            throw new InvalidInputException(binder.problems);
        }

        try
        {
            return json.Deserialize<T>(RamsJson.Options) ?? throw new InvalidInputException(path, "A value is required.");
        }
        catch (JsonException error)
        {
            // Only a type with a converter of its own can still refuse a value here.
            throw new InvalidInputException($"{path}{error.Path?.TrimStart('$')}".TrimStart('.'), error.Message);
        }
    }

    private static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    private static bool IsWritable(JsonPropertyInfo property) => property.Set is not null || property.AssociatedParameter is not null;

    private static bool AllowsNull(JsonPropertyInfo property) => property.AssociatedParameter?.IsNullable ?? property.IsSetNullable;

    private static bool IsRequired(JsonPropertyInfo property) =>
        property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false };

    private static string Expectation(JsonTypeInfo type) => type.Kind switch
    {
        JsonTypeInfoKind.Object => $"a map with the fields {string.Join(", ", FieldNames(type))}",
        JsonTypeInfoKind.Dictionary => "a map of names to values",
        JsonTypeInfoKind.Enumerable => "a list",
        _ => Scalars.Expectation(type.Type),
    };

    private static List<string> FieldNames(JsonTypeInfo type) => [.. type.Properties.Where(IsWritable).Select(property => property.Name)];

    private static JsonTypeInfo MetadataOf(Type type)
    {
        RamsJson.Options.MakeReadOnly();
        return RamsJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
    }

    private JsonNode? BindValue(Node node, Type target, string path, bool allowNull, int depth)
    {
        var type = MetadataOf(target);
        if (depth >= Node.MaxDepth)
        {
            return Refuse(path, $"Values are nested more than {Node.MaxDepth} deep. Flatten the document.");
        }

        return (node, type.Kind) switch
        {
            (NullNode, _) => allowNull ? null : Refuse(path, $"There is no value. Give {Expectation(type)}."),
            (MapNode map, JsonTypeInfoKind.Object) => BindObject(map, type, path, depth),
            (MapNode map, JsonTypeInfoKind.Dictionary) when type.ElementType is { } element => BindDictionary(map, element, path, depth),
            (ListNode list, JsonTypeInfoKind.Enumerable) when type.ElementType is { } element => BindList(list, element, path, depth),
            (ScalarNode scalar, JsonTypeInfoKind.None) => Scalars.Bind(scalar, type.Type, out var problem) ?? Refuse(path, problem),
            (ScalarNode scalar, _) => Refuse(path, $"Found {Wording.Quote(scalar.Text)}. Give {Expectation(type)}."),
            _ => Refuse(path, $"Found {(node is ListNode ? "a list" : "a map")}. Give {Expectation(type)}."),
        };
    }

    private JsonObject BindObject(MapNode map, JsonTypeInfo type, string path, int depth)
    {
        var bound = new JsonObject();
        foreach (var (name, value) in map.Fields)
        {
            var place = Join(path, name);
            var property = type.Properties.FirstOrDefault(candidate => candidate.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (property is null)
            {
                Refuse(place, $"There is no field {Wording.Quote(name)}. {Wording.Choices(name, FieldNames(type))}");
            }
            else if (bound.ContainsKey(property.Name))
            {
                Refuse(place, "This field is given twice. Keep one.");
            }
            else if (IsWritable(property))
            {
                // A computed field is passed over, so that what the API returns can be sent back.
                bound[property.Name] = BindValue(value, property.PropertyType, place, AllowsNull(property), depth + 1);
            }
        }

        foreach (var missing in type.Properties.Where(property => IsRequired(property) && !bound.ContainsKey(property.Name)))
        {
            Refuse(Join(path, missing.Name), $"This field is required. Give {Expectation(MetadataOf(missing.PropertyType))}.");
        }

        return bound;
    }

    private JsonObject BindDictionary(MapNode map, Type element, string path, int depth)
    {
        var bound = new JsonObject();
        foreach (var (name, value) in map.Fields)
        {
            if (!bound.TryAdd(name, BindElement(value, element, Join(path, name), depth)))
            {
                Refuse(Join(path, name), "This name is given twice. Keep one.");
            }
        }

        return bound;
    }

    private JsonArray BindList(ListNode list, Type element, string path, int depth) =>
        new([.. list.Items.Select((item, index) => BindElement(item, element, $"{path}[{index}]", depth))]);

    private JsonNode? BindElement(Node node, Type element, string path, int depth) =>
        BindValue(node, element, path, allowNull: Nullable.GetUnderlyingType(element) is not null, depth + 1);

    private JsonNode? Refuse(string path, string reason)
    {
        if (problems.Count == MaxProblems)
        {
            throw new InvalidInputException([.. problems, new InputProblem("", $"There are more problems than these {MaxProblems}.")]);
        }

        problems.Add(new InputProblem(path, reason));
        return null;
    }
}
