using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

/// <summary>The template shared by assets of one kind: what is measured on them, and how they fail.</summary>
public sealed record AssetClass
{
    /// <summary>Optional in a request, where the path names the class.</summary>
    public string? Name { get; init; }

    public string? Description { get; init; }

    /// <summary>Patterns such as <c>WHEEL-*</c>. An unknown tag that fits one becomes an asset of this class with its first good reading.</summary>
    public IReadOnlyList<string>? AutoRegister { get; init; }

    public IReadOnlyList<Indicator> Indicators { get; init; } = [];

    public IReadOnlyList<FailureMode> FailureModes { get; init; } = [];

    public RenewalDefinition? Renewal { get; init; }

    /// <summary>Replaces the default tables that price consequences.</summary>
    public RiskTables? Risk { get; init; }

    /// <summary>True where each asset has a usage counter of its own, which serves its parts wherever it is coupled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Vehicle { get; init; }

    public Indicator? FindIndicator(string name)
    {
        for (var i = 0; i < Indicators.Count; i++)
        {
            if (Indicators[i].Name == name)
            {
                return Indicators[i];
            }
        }

        return null;
    }
}

/// <summary>A class was created or replaced. A definition with an empty name was renamed or deleted. The highest revision of a name stands.</summary>
public sealed record ClassDefined(long Revision, string Name, AssetClass Definition);
