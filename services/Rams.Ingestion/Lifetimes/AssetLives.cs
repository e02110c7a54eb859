using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;

namespace Rams.Ingestion.Lifetimes;

/// <summary>Cuts one asset's records into lives, by the rules by which its plans count age (Vatn 2007, section 14.5.2).</summary>
internal static class AssetLives
{
    // At one moment, a failure comes before the work that answers it.
    private enum Mark
    {
        Failure,
        OtherFailure,
        Repair,
        Renewal,
    }

    /// <param name="to">The end of the period.</param>
    public static IEnumerable<RecordedLife> Of(
        Asset asset, AssetClass definition, FailureMode mode, IEnumerable<FailureRecord> failures, IEnumerable<MaintenanceRecord> work, LifeSelection selection, DateTimeOffset to)
    {
        var (end, last) = asset.Retired is { } retired && retired <= to ? (retired, LifeEnd.Retirement) : (to, LifeEnd.Running);
        var factor = asset.Adjustments?.Where(local => (local.FailureMode ?? mode.Name) == mode.Name).Aggregate(1.0, (product, local) => product * (local.FailureRate ?? 1)) ?? 1;
        var marks = failures.Where(failure => failure.FailureMode == mode.Name || selection.RenewedBy.Contains(failure.FailureMode))
            .Select(failure => (failure.Time, Kind: failure.FailureMode == mode.Name ? Mark.Failure : Mark.OtherFailure, Answers: (DateTimeOffset?)null))
            .Concat(work.Where(record => Renews(record, mode, definition)).Select(record => (record.Time, Kind: record.FailureTime is null ? Mark.Renewal : Mark.Repair, Answers: record.FailureTime)))
            .Where(mark => mark.Time <= end && !(mark.Time < asset.Installed))
            .Order();

        // Without a date of installation, age is unknown until the first renewal.
        var (began, since) = (asset.Installed, asset.Installed);
        RecordedLife? Until(DateTimeOffset time, LifeEnd ending) =>
            began is { } birth && (selection.From > since ? selection.From : since) is { } entry && entry < time && !(selection.NewOnly && birth < selection.From)
                ? new(asset.Tag, birth, (entry - birth).TotalDays, (time - birth).TotalDays, ending, factor)
                : null;

        foreach (var (time, kind, answers) in marks)
        {
            // Between a failure and its repair the item is not at risk.
            if (!(kind == Mark.Repair && answers == since) && Until(time, kind == Mark.Failure ? LifeEnd.Failure : LifeEnd.Renewal) is { } life)
            {
                yield return life;
            }

            (began, since) = (kind == Mark.Failure && mode.Policy == ReplacementPolicy.MinimalRepair ? began : time, time);
        }

        if (Until(end, last) is { } current)
        {
            yield return current;
        }
    }

    private static bool Renews(MaintenanceRecord record, FailureMode mode, AssetClass definition)
    {
        var kind = Activities.KindOf(record.Activity);
        return kind == WorkKind.Renewal
            || (kind.Restores() && record.Restores.Any(name => name == mode.Name || name == mode.Indicator))
            || (Activities.ReplacedPart(record) is { } part && Activities.Replaces(part, mode, definition));
    }
}
