using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Conditions;
using Rams.Degradation.ForecastRecords;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>Keeps one fleet for each indicator of each class.</summary>
internal static class FleetDefinitions
{
    public static async Task ApplyAsync(Transaction<DegradationDb> tx, IEnumerable<string> changedClasses)
    {
        foreach (var className in changedClasses)
        {
            var definition = tx.Catalog.Classes[className].Definition;
            var fleets = await tx.Db.Fleets.AsTracking().Where(fleet => fleet.Class == className).ToListAsync(tx.Cancellation);
            foreach (var dropped in fleets.Where(fleet => definition.FindIndicator(fleet.Indicator) is null))
            {
                await DropAsync(tx, dropped);
            }

            foreach (var indicator in definition.Indicators)
            {
                Define(tx, fleets.Find(fleet => fleet.Indicator == indicator.Name), className, definition, indicator);
            }

            await tx.Db.SaveChangesAsync(tx.Cancellation);
        }
    }

    private static void Define(Transaction<DegradationDb> tx, Fleet? fleet, string className, AssetClass definition, Indicator indicator)
    {
        string[] restoredBy = [indicator.Name, .. definition.FailureModes.Where(mode => mode.Indicator == indicator.Name).Select(mode => mode.Name)];
        var old = fleet?.Rules;
        if (fleet is not null && RamsJson.AreSame(fleet.Rules.Indicator, indicator) && fleet.Rules.RestoredBy.SequenceEqual(restoredBy))
        {
            return;
        }

        // What was learned outlives a change of limits, but not one of the clock, the configured parameters or the scale of grades.
        var model = old is not null && RamsJson.AreSame(ConfiguredOf(old.Indicator), ConfiguredOf(indicator)) && old.Model.ClockUnit == SeriesClock.UnitOf(indicator)
            && (old.Model.Kind != ModelKind.Markov || RamsJson.AreSame(old.Indicator, indicator))
            ? old.Model
            : FleetCalibration.Calibrate(className, indicator, FleetSurvey.Empty, old?.Model);
        if (!ReferenceEquals(model, old?.Model))
        {
            ModelVersion.Announce(tx, model, old?.Model);
        }

        var rules = new SeriesRules(indicator, restoredBy, model);
        fleet ??= tx.Db.Fleets.Add(new Fleet { Class = className, Indicator = indicator.Name, Rules = rules }).Entity;
        var keepsBasis = old is not null && old.RestoredBy.SequenceEqual(restoredBy) && RamsJson.AreSame(BasisOf(old.Indicator), BasisOf(indicator));
        var keepsInputs = old is not null && InputsOf(old.Indicator) == InputsOf(indicator);
        fleet.Rules = rules;
        fleet.Basis = keepsBasis ? fleet.Basis : tx.Revision;
        fleet.Defined = tx.Revision;
        fleet.OutdateSeries(tx.Revision);

        // A warning limit only sifts the first readings that give the start level, so a large fleet can wait for its next learning.
        if (!keepsBasis || !keepsInputs || !ReferenceEquals(model, old?.Model) || fleet.Readings <= LearningSchedule.SmallFleet)
        {
            fleet.MakeLearningDue(tx.Now);
        }
    }

    // What bears on a series' state beyond its breaches and the estimate of its present life.
    private static object BasisOf(Indicator indicator) => new { indicator.Clock, indicator.UsageUnit, indicator.UsageFrom, Model = ConfiguredOf(indicator), indicator.Placeholders, indicator.Latch };

    private static object ConfiguredOf(Indicator indicator) => new { indicator.Model, indicator.Behaviour, indicator.ExplainedBy, indicator.Effects };

    // What else learning takes from the definition.
    private static (double?, double?, Quantity?) InputsOf(Indicator indicator) => (indicator.Upper?.Last(), indicator.Lower?.Last(), indicator.FalseAlarms);

    // The readings stay, so that the indicator comes back whole if it is defined again.
    private static async Task DropAsync(Transaction<DegradationDb> tx, Fleet fleet)
    {
        tx.Db.Fleets.Remove(fleet);
        await tx.Db.ModelVersions.Of(fleet.Class, fleet.Indicator).ExecuteDeleteAsync(tx.Cancellation);
        await ForecastEnrolment.DropAsync(tx, fleet);
        await tx.Db.Series.Of(fleet).ExecuteUpdateAsync(
            set => set
                .SetProperty(row => row.ForecastDue, (long?)null)
                .SetProperty(row => row.ConditionJson, (string?)null)
                .SetProperty(row => row.Zone, (Zone?)null),
            tx.Cancellation);
    }
}
