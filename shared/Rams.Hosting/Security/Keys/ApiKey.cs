using System.Text.Json.Serialization;

namespace Rams.Hosting.Security.Keys;

/// <summary>A key as it is listed, without its secret.</summary>
public sealed record ApiKey(string Name, Role Role, DateTimeOffset CreatedAt, string CreatedBy, DateTimeOffset? RevokedAt, string? RevokedBy)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Classes { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Lines { get; init; }
}

public sealed record KeyRequest(string Name, Role Role)
{
    /// <summary>Limits a key of the role send to the assets of these classes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>Limits a key of the role send to the assets on these lines.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Lines { get; init; }
}

/// <param name="Key">The secret. It is not stored, so this is the only time that it is shown.</param>
public sealed record CreatedKey(string Name, Role Role, string Key);
