using Rams.Hosting;

namespace Rams.Planner.Outlooks;

/// <summary>The one currency that all costs are counted in. Nothing is converted.</summary>
internal sealed record Currency(string Code)
{
    public const string Setting = "RAMS_CURRENCY";

    /// <summary>By default the euro, in which the built-in costs of accidents and delays are given.</summary>
    /// <exception cref="SettingException">It is no code.</exception>
    public static Currency Parse(string? text) => text?.Trim() switch
    {
        null or "" => new("EUR"),
        { Length: 3 } code when code.All(char.IsAsciiLetter) => new(code.ToUpperInvariant()),
        _ => throw new SettingException($"{Setting} is '{text}'. Set it to a code of three letters, such as EUR or NOK."),
    };
}
