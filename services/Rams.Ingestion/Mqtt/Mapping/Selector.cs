using System.Text.Json;
using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>Gives one part of a reading: a field of the message if it begins with <c>$</c>, or else text in which <c>{name}</c> is a level of the topic.</summary>
internal sealed partial class Selector
{
    private readonly string text;

    /// <param name="part">The part of a reading that it gives, such as <c>unit</c>.</param>
    /// <param name="place">Where it stands in the mapping, for a message.</param>
    /// <exception cref="InvalidInputException">The path cannot be read, or the topic has no such level.</exception>
    public Selector(string part, string text, TopicPattern topic, string place)
    {
        (Part, this.text) = (part, text);
        Path = text.StartsWith('$') ? FieldPath.Parse(text, place) : null;
        if (Path is null && Level().Matches(text).FirstOrDefault(level => !topic.Names.Contains(level.Groups["name"].Value)) is { } unknown)
        {
            throw new InvalidInputException(place, $"The topic has no level {Wording.Quote(unknown.Value)}. Write that in the topic, in place of the level that holds it.");
        }
    }

    public string Part { get; }

    /// <summary>Null for text.</summary>
    public FieldPath? Path { get; }

    /// <summary>Its values in one message: one, or with a wildcard one for each item. Null stands for what is missing.</summary>
    public List<JsonElement?> Select(JsonElement message, Dictionary<string, string> levels) =>
        Path?.FindAll(message) ?? [JsonSerializer.SerializeToElement(Level().Replace(text, level => levels[level.Groups["name"].Value]))];

    public override string ToString() => text;

    [GeneratedRegex(@"\{(?<name>[^{}]*)\}")]
    private static partial Regex Level();
}
