using Rams.Contracts;

namespace Rams.Dashboard.Editing;

/// <summary>One input of a form.</summary>
/// <param name="Path">Within the form's section of a <see cref="Draft"/>.</param>
/// <param name="Hint">The unit, or an example.</param>
public sealed record FormField(string Path, string Label, string? Hint = null)
{
    /// <summary>The values to choose from; null for free text.</summary>
    public IReadOnlyList<Choice>? Choices { get; init; }

    public bool IsDate { get; init; }

    /// <summary>True for a date with a time of day, in the user's zone.</summary>
    public bool IsTime { get; init; }

    public bool IsFixed { get; init; }

    /// <summary>False where the field has no meaning. It is still shown while it has a value, which the user must be able to clear.</summary>
    public bool Applies { get; init; } = true;
}

public sealed record Choice(string Value, string Label)
{
    public static Choice Of<T>(T value, string label)
        where T : struct, Enum => new(RamsJson.Name(value), label);

    public static IReadOnlyList<Choice> Among(string blank, IEnumerable<string> names) => [new("", blank), .. names.Where(name => name.Length > 0).Distinct().Select(name => new Choice(name, name))];
}
