using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>The part of JSONPath (RFC 9535) that names one value, or one in each item of a list: <c>$.a['b c'][0]</c>, <c>$.samples[*].v</c>.</summary>
internal sealed partial class FieldPath
{
    private readonly Step[] steps;

    private FieldPath(Step[] steps) => this.steps = steps;

    public bool HasWildcard => steps.Any(step => step.IsWildcard);

    public bool StartsAtList => steps is [{ Name: null }, ..];

    /// <exception cref="InvalidInputException">The text is no such path.</exception>
    public static FieldPath Parse(string text, string place)
    {
        var matches = StepPattern().Matches(text, startat: 1);
        Step[] steps = [.. matches.Select(match => new Step(
            match.Groups["name"] is { Success: true } name ? name.Value : null,
            match.Groups["index"] is { Success: true } index ? int.Parse(index.ValueSpan, CultureInfo.InvariantCulture) : null))];
        return 1 + matches.Sum(match => match.Length) == text.Length && steps.Count(step => step.IsWildcard) <= 1
            ? new FieldPath(steps)
            : throw new InvalidInputException(place, $"{Wording.Quote(text)} is not a path. Write it like $.data.wear, $['wear mm'], $.values[0] or, with one [*], $.samples[*].wear.");
    }

    /// <summary>The field of that name in each object on the way to this one, the nearest first.</summary>
    public IEnumerable<FieldPath> Neighbours(string name) => Enumerable.Range(0, steps.Length)
        .Reverse()
        .Where(depth => steps[depth].Name is not null)
        .Select(depth => new FieldPath([.. steps[..depth], new Step(name, Index: null)]));

    public bool IsSameAs(FieldPath? other) => other is not null && steps.SequenceEqual(other.steps);

    /// <summary>What the path names for each item of its list, or without a wildcard the one value. Null stands for what is missing.</summary>
    /// <exception cref="InvalidInputException">A field on the path is given twice.</exception>
    public List<JsonElement?> FindAll(JsonElement root)
    {
        var wildcard = Array.FindIndex(steps, step => step.IsWildcard);
        if (wildcard < 0)
        {
            return [Follow(root, steps)];
        }

        return Follow(root, steps.AsSpan(..wildcard)) is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Select(item => Follow(item, steps.AsSpan((wildcard + 1)..)))]
            : [];
    }

    public override string ToString() => $"${string.Concat<Step>(steps)}";

    [GeneratedRegex(@"\G(?:\.(?<name>[^.\[\]*]+)|\['(?<name>[^']*)'\]|\[""(?<name>[^""]*)""\]|\[(?<index>[0-9]{1,6})\]|\[\*\])")]
    private static partial Regex StepPattern();

    private static JsonElement? Follow(JsonElement? element, ReadOnlySpan<Step> steps)
    {
        foreach (var step in steps)
        {
            element = (element, step) switch
            {
                ({ ValueKind: JsonValueKind.Object } map, { Name: { } name }) => FieldOf(map, name),
                ({ ValueKind: JsonValueKind.Array } list, { Index: { } index }) when index < list.GetArrayLength() => list[index],
                _ => null,
            };
        }

        return element;
    }

    private static JsonElement? FieldOf(JsonElement map, string name)
    {
        JsonElement? found = null;
        foreach (var field in map.EnumerateObject().Where(field => field.NameEquals(name)))
        {
            found = found is null ? field.Value : throw new InvalidInputException("", $"The field {Wording.Quote(name)} is given twice. Remove one.");
        }

        return found;
    }

    private sealed record Step(string? Name, int? Index)
    {
        public bool IsWildcard => Name is null && Index is null;

        public override string ToString() => Name switch
        {
            null => IsWildcard ? "[*]" : $"[{Index}]",
            _ when Name.AsSpan().ContainsAny(".[]*") => $"['{Name}']",
            _ => $".{Name}",
        };
    }
}
