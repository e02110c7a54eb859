using Rams.Contracts.Definitions;

namespace Rams.Contracts.Records;

/// <summary>What a maintenance record's activity means to estimates, plans and lives.</summary>
internal enum WorkKind
{
    /// <summary>Restores what it names, and nothing else.</summary>
    Other,
    Inspection,
    Test,
    Repair,
    Restoration,
    Replacement,
    Renewal,

    /// <summary>A person ended the latched breach of the indicators that it names.</summary>
    Closure,
}

internal static class Activities
{
    public const string Closure = "alert closed";

    /// <summary>Knows the default codes, and the names of the planned tasks.</summary>
    public static WorkKind KindOf(string activity) => activity.Trim().ToLowerInvariant() switch
    {
        "inspection" or "inspect" => WorkKind.Inspection,
        "test" or "functiontest" or "function test" or "function-test" => WorkKind.Test,
        "repair" => WorkKind.Repair,
        "restore" or "restoration" => WorkKind.Restoration,
        "replacement" or "replace" or "overhaul" => WorkKind.Replacement,
        "renewal" => WorkKind.Renewal,
        Closure => WorkKind.Closure,
        _ => WorkKind.Other,
    };

    /// <summary>False for work that leaves the asset as it was, whatever it names.</summary>
    public static bool Restores(this WorkKind kind) => kind is not (WorkKind.Inspection or WorkKind.Test or WorkKind.Closure);

    /// <summary>The part that a replacement which names nothing in <c>restores</c> was of: empty where it does not say. Null for other work.</summary>
    public static string? ReplacedPart(MaintenanceRecord record) =>
        KindOf(record.Activity) == WorkKind.Replacement && record.Restores.Count == 0 ? record.FailureMode ?? record.Item ?? "" : null;

    /// <summary>True where such a replacement can have been of this ageing mode alone.</summary>
    public static bool Replaces(string part, FailureMode mode, AssetClass definition)
    {
        if (definition.FailureModes.Any(other => other.Name == part))
        {
            return mode.Name == part && mode.Progression == Progression.Ageing;
        }

        var candidates = definition.FailureModes.Where(other => other.Progression == Progression.Ageing && other.Name.Contains(part, StringComparison.OrdinalIgnoreCase));
        return candidates.ToList() is [var only] && only.Name == mode.Name;
    }
}
