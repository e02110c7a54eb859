using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rams.Contracts.Definitions;

public enum RegisterAction
{
    RenameAsset,
    MergeAssets,
    DeleteAsset,
    RenameClass,
    DeleteClass,
    RenameIndicator,

    /// <summary>A part's fitment was replaced or withdrawn.</summary>
    AmendFitment,

    /// <summary>An inspector's finding was withdrawn.</summary>
    WithdrawFinding,
}

/// <summary>One entry in the trail of the register. It is also the event that tells the services to follow a new name.</summary>
/// <param name="Subject">The tag or name as it was.</param>
/// <param name="To">The new tag or name.</param>
/// <param name="By">The name of the key that was used.</param>
public sealed record RegisterChange(long Revision, DateTimeOffset At, RegisterAction Action, string Subject, string? To, string? Reason, string? By)
{
    /// <summary>The class of a renamed indicator.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Class { get; init; }

    /// <summary>What was deleted, replaced or withdrawn.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Before { get; init; }
}
