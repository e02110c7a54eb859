using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Rams.Contracts;

namespace Rams.Hosting.Storage;

/// <summary>
/// JSON without nulls, zeros and falses, for the rows that every reading rewrites. It also reads full JSON.
/// A property that is left out keeps its initial value, so none that can be null, zero or false may start as anything else.
/// </summary>
public static class SparseJson
{
    private static readonly JsonSerializerOptions Options = new(RamsJson.Compact)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepRequired } },
    };

    public static PropertyBuilder<T> AsSparseJson<T>(this PropertyBuilder<T> property) =>
        property.HasConversion(value => Write(value), json => Read<T>(json));

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new InvalidDataException($"A stored {typeof(T).Name} is null.");

    private static void KeepRequired(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.IsRequired))
        {
            property.ShouldSerialize = (_, _) => true;
        }
    }
}
