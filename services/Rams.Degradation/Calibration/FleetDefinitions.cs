using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>Keeps one fleet for each indicator of each class.</summary>
internal static class FleetDefinitions
{
    /// <returns>Every fleet, tracked, with the changed classes applied.</returns>
    public static async Task<Dictionary<(string? Class, string Indicator), Fleet>> ApplyAsync(Transaction<DegradationDb> tx, IEnumerable<string> changedClasses)
    {
        var fleets = await tx.Db.Fleets.AsTracking().ToDictionaryAsync(fleet => ((string?)fleet.Class, fleet.Indicator), tx.Cancellation);
        foreach (var className in changedClasses)
        {
            var definition = tx.Catalog.Classes[className].Definition;
            foreach (var dropped in fleets.Values.Where(fleet => fleet.Class == className && definition.FindIndicator(fleet.Indicator) is null).ToList())
            {
                fleets.Remove((className, dropped.Indicator));
                await DropAsync(tx, dropped);
            }

            foreach (var indicator in definition.Indicators)
            {
                var key = (className, indicator.Name);
                fleets[key] = Define(tx, fleets.GetValueOrDefault(key), className, definition, indicator);
            }
        }

        return fleets;
    }

    private static Fleet Define(Transaction<DegradationDb> tx, Fleet? fleet, string className, AssetClass definition, Indicator indicator)
    {
        string[] restoredBy = [indicator.Name, .. definition.FailureModes.Where(mode => mode.Indicator == indicator.Name).Select(mode => mode.Name)];
        var old = fleet?.Rules;
        if (fleet is not null && RamsJson.AreSame(fleet.Rules.Indicator, indicator) && fleet.Rules.RestoredBy.SequenceEqual(restoredBy))
        {
            return fleet;
        }

        // What was learned outlives a change of limits, but not one of the clock, the configured parameters or the scale of grades.
        var model = old is not null && RamsJson.AreSame(old.Indicator.Model, indicator.Model) && old.Model.ClockUnit == SeriesClock.UnitOf(indicator)
            && (old.Model.Kind != ModelKind.Markov || RamsJson.AreSame(old.Indicator, indicator))
            ? old.Model
            : FleetCalibration.Calibrate(className, indicator, FleetSurvey.Empty, old?.Model);
        if (!ReferenceEquals(model, old?.Model))
        {
            ModelVersion.Announce(tx, model, old?.Model);
        }

        var rules = new SeriesRules(indicator, restoredBy, model);
        fleet ??= tx.Db.Fleets.Add(new Fleet { Class = className, Indicator = indicator.Name, Rules = rules }).Entity;
        (fleet.Rules, fleet.Defined) = (rules, tx.Revision);
        fleet.MakeLearningDue(tx.Now);
        fleet.OutdateSeries(tx.Revision);
        return fleet;
    }

    // The readings stay, so that the indicator comes back whole if it is defined again.
    private static async Task DropAsync(Transaction<DegradationDb> tx, Fleet fleet)
    {
        tx.Db.Fleets.Remove(fleet);
        await tx.Db.ModelVersions.Of(fleet.Class, fleet.Indicator).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.Series.Of(fleet).ExecuteUpdateAsync(
            set => set
                .SetProperty(row => row.ConditionJson, (string?)null)
                .SetProperty(row => row.Zone, (Zone?)null),
            tx.Cancellation);
    }
}
