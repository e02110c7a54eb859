using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>Turns the folded state of a series into what users and other services are told.</summary>
internal static class ConditionReport
{
    private static readonly Quantiles Unknown = new(null, null, null);
    private static readonly Quantiles Spent = new(0, 0, 0);

    public static Condition Of(string asset, SeriesState state, SeriesRules rules)
    {
        var indicator = rules.Indicator;
        double? lastValue = state.Readings > 0 ? state.LastValue : null;
        var zone = lastValue is { } value ? indicator.ZoneOf(value) : Zone.Normal;
        var estimate = state.Estimate;
        var life = estimate is { } known && rules.Filter() is { } filter
            ? QuantilesOf(filter.RemainingLife(known, indicator.Upper?.Failure, indicator.Lower?.Failure))
            : zone == Zone.Failure ? Spent : Unknown;
        var usagePerDay = state.UsagePerDay();

        return new Condition
        {
            Asset = asset,
            Indicator = indicator.Name,
            Class = rules.Model.Class,
            Unit = indicator.Unit,
            ClockUnit = rules.Model.ClockUnit,
            Readings = state.Readings,
            AsOf = UnixMicroseconds.ToTime(Math.Max(state.LastTime, state.RestoredAt ?? long.MinValue)),
            RestoredAt = state.RestoredAt is { } restored ? UnixMicroseconds.ToTime(restored) : null,
            LastValue = lastValue,
            Zone = zone,
            Level = estimate?.Level ?? lastValue,
            LevelSd = estimate?.LevelSd,
            Drift = estimate?.Drift,
            DriftSd = estimate?.DriftSd,
            RemainingLife = life,
            RemainingDays = indicator.Clock == Clock.Time ? life : InDays(life, usagePerDay),
            UsagePerDay = usagePerDay,
            ModelVersion = rules.Model.Version,
            Note = NoteOn(state, rules, zone, life),
            Breaches = state.Breaches.Spells,
        };
    }

    private static Quantiles QuantilesOf(RemainingLife life) => new(life.Quantile(0.05), life.Quantile(0.5), life.Quantile(0.95));

    private static Quantiles? InDays(Quantiles life, double? usagePerDay) =>
        usagePerDay > 0 ? new Quantiles(life.P05 / usagePerDay, life.P50 / usagePerDay, life.P95 / usagePerDay) : null;

    private static string? NoteOn(SeriesState state, SeriesRules rules, Zone zone, Quantiles life)
    {
        if (state.Readings == 0)
        {
            return "No reading since the restoration.";
        }

        if (state.Estimate is null)
        {
            return rules.Filter() is null ? rules.Model.Note : "No reading can be used for an estimate: each lacks the usage that the clock needs, or is absurdly large.";
        }

        string?[] notes =
        [
            rules.Model.Note,
            state.Readings == 1 ? "With one reading, the drift is the fleet's." : null,
            state.Mark?.Time != state.LastTime ? "The last reading is left out of the estimate: it lacks usage, or is absurdly large." : null,
            state.OdometerFalls > 0 ? "The usage fell between readings; such a step counts as no usage." : null,
            zone == Zone.Failure && life.P50 != 0 ? "The last reading is at or past the failure limit, though the estimated level is not." : null,
            life.P95 is null ? "The level may never reach the failure limit; a quantile that is never reached is null." : null,
        ];
        return string.Join(' ', notes.OfType<string>()) is { Length: > 0 } note ? note : null;
    }
}
