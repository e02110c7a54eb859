using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;

namespace Rams.Contracts.Plans;

/// <summary>An asset taken together with the parts that are now fitted to it.</summary>
/// <param name="Parts">How many lie under it, however deep.</param>
/// <param name="Worst">Null where nothing has been measured.</param>
/// <param name="Work">The first restoration or replacement that is planned; null where there is none yet.</param>
/// <param name="Next">The first task of any kind.</param>
public sealed record Need(string Asset, string Class, int Parts, WorstCondition? Worst, NeededTask? Work, NeededTask? Next)
{
    /// <summary>The first median date at which any of its indicators reaches a failure limit.</summary>
    public DateTimeOffset? LifeEnds { get; init; }

    /// <summary>How far the speed, or another attribute that limits follow, must come down for all its indicators together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BandAdvice>? WithinLimits { get; init; }

    /// <summary>The one task to show: work that is asked for goes before an earlier inspection.</summary>
    internal NeededTask? FirstCall() => Work?.Task is PlanTask.Restore or PlanTask.Replace ? Work : Next;
}

/// <summary>Of several conditions, the one in the worst zone, and among those the one whose life ends first.</summary>
/// <param name="LifeEnds">The median date of the failure limit; null where none is in sight.</param>
public sealed record WorstCondition(string Asset, string Indicator, Zone Zone, double? Value, string? Unit, DateTimeOffset AsOf, DateTimeOffset? LifeEnds);

public sealed record NeededTask(string Asset, string FailureMode, PlanTask Task, DateTimeOffset Due);
