using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;

namespace Rams.Ingestion.Assets;

/// <summary>Changes some fields of known assets, and leaves their others alone.</summary>
internal static class AssetFields
{
    /// <param name="fields">Such as <c>name</c> or <c>location.line</c>. With none, a row stands for the whole asset.</param>
    /// <exception cref="InvalidInputException">An asset has no such field.</exception>
    public static IReadOnlyList<DocumentRow<Asset>> Onto(Catalog catalog, IReadOnlyList<DocumentRow<Asset>> rows, IReadOnlyList<string> fields)
    {
        List<string> known = [.. RamsJson.Compact.GetTypeInfo(typeof(Asset)).Properties.Select(property => property.Name)];
        var paths = fields.Select(field => field.Split('.', 2)).ToList();
        if (paths.Find(path => !known.Contains(path[0]) || (path is [var section, _] && section is not ("location" or "attributes" or "limits"))) is { } wrong)
        {
            throw new InvalidInputException("field", $"An asset has no field {Wording.Quote(string.Join('.', wrong))}. {Wording.Choices(wrong[0], known)}");
        }

        return fields.Count == 0 ? rows : [.. rows.Select(row => row.Value is { } sent && catalog.FindAsset(sent.Tag) is { } stored ? row with { Value = Overlay(stored, sent, paths) } : row)];
    }

    private static Asset Overlay(Asset stored, Asset sent, List<string[]> paths)
    {
        var (result, changes) = (JsonSerializer.SerializeToNode(stored, RamsJson.Compact)!.AsObject(), JsonSerializer.SerializeToNode(sent, RamsJson.Compact)!);
        foreach (var path in paths)
        {
            var section = path is [var name, _] ? (result[name] ??= new JsonObject()).AsObject() : result;
            section.Remove(path[^1]);
            if (path.Aggregate((JsonNode?)changes, (node, step) => node?[step]) is { } value)
            {
                section[path[^1]] = value.DeepClone();
            }

            if (section != result && section.All(entry => entry.Value is null))
            {
                result.Remove(path[0]);
            }
        }

        return result.Deserialize<Asset>(RamsJson.Compact)!;
    }
}
