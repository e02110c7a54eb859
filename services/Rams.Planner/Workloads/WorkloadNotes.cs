using System.Runtime.InteropServices;
using Rams.Contracts.Definitions;
using Rams.Planner.Outlooks;
using Rams.Reliability.Cycles;

namespace Rams.Planner.Workloads;

/// <summary>Gathers what a workload had to assume, once for each class and failure mode.</summary>
internal sealed class WorkloadNotes
{
    private readonly Dictionary<(Kind Kind, string Class, string? Subject), int> assets = [];

    private enum Kind
    {
        Unpriced,
        AtFleetRate,
        Unknown,
        RestoredAsNew,
        RenewalWaits,
    }

    /// <param name="mode">Null for a renewal.</param>
    public void IfUnpriced(string className, string? mode, double? cost)
    {
        if (cost is null)
        {
            Count(Kind.Unpriced, className, mode);
        }
    }

    public void Unmeasured(ModeOutlook mode, bool hasRate)
    {
        if (mode.Facts.ModelOf(mode.Indicator!)?.Behaviour != Behaviour.Fluctuates && mode.Mode.InitiationRate is null)
        {
            Count(hasRate ? Kind.AtFleetRate : Kind.Unknown, mode.Facts.Asset.Class, mode.Mode.Indicator);
        }
    }

    public void Simulated(ModeOutlook mode, LifeIndicator wear, Horizon horizon)
    {
        if (mode.Wearing?.Wear.RestoreAt is null && wear.Restoration?.Count == 0)
        {
            Count(Kind.RestoredAsNew, mode.Facts.Asset.Class, mode.Mode.Indicator);
        }
        else if (horizon.RenewalLeadDays > 0 && wear.RestoreAt is { } limit && wear.DaysFromRestorations(limit).First() * wear.PerDay <= wear.ShortestCycle)
        {
            Count(Kind.RenewalWaits, mode.Facts.Asset.Class, mode.Mode.Indicator);
        }
    }

    public IEnumerable<string> InWords(Horizon horizon) => assets
        .OrderBy(note => note.Key.Kind).ThenBy(note => note.Key.Class, StringComparer.Ordinal).ThenBy(note => note.Key.Subject, StringComparer.Ordinal)
        .Select(note => Words(note.Key.Kind, $"'{note.Key.Class}'", note.Key.Subject, FormattableString.Invariant($"{note.Value:N0}"), horizon));

    private static string Words(Kind kind, string className, string? subject, string count, Horizon horizon) => kind switch
    {
        Kind.Unpriced when subject is null => $"Renewals of {className} are counted without a cost. Give the class a renewal section.",
        Kind.Unpriced => $"Work for '{subject}' of {className} is counted without a cost. Give the class a failure mode with its costs.",
        Kind.AtFleetRate => $"'{subject}' has no estimate on {count} of the {className} assets. They are taken to need restoring as often as the fleet's average.",
        Kind.Unknown => $"'{subject}' has no estimate on {count} of the {className} assets, so their restorations are missing.",
        Kind.RestoredAsNew => $"No history shows what restoring '{subject}' of {className} does. It is taken to lead to the level of a new asset.",
        _ => $"'{subject}' needs restoring so often on {count} of the {className} assets that a renewal is due. Such renewals are counted from "
            + $"{horizon.Origin.AddDays((int)Math.Min(horizon.RenewalLeadDays, 36_500)):O}, to allow for funding, and restorations until then; renewalLead changes that.",
    };

    private void Count(Kind kind, string className, string? subject) => CollectionsMarshal.GetValueRefOrAddDefault(assets, (kind, className, subject), out _)++;
}
