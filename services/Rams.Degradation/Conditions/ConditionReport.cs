using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Estimation;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>Turns the folded state of a series into what users and other services are told.</summary>
internal static class ConditionReport
{
    private static readonly Quantiles Unknown = new(null, null, null);
    private static readonly Quantiles Spent = new(0, 0, 0);

    public static Condition Of(string asset, SeriesState state, SeriesRules rules, Estimator? estimator) => Assess(asset, state, rules, estimator).Condition;

    /// <summary>The condition, with the prognosis and the outlook against the failure limits that it was made from.</summary>
    public static (Condition Condition, Prognosis? Prognosis, Outlook? Outlook) Assess(string asset, SeriesState state, SeriesRules rules, Estimator? estimator)
    {
        var indicator = rules.Indicator;
        double? lastValue = state.Readings > 0 ? state.LastValue : null;
        var zone = lastValue is { } value ? indicator.ZoneOf(value) : Zone.Normal;
        var belief = state.Believe(estimator);
        var (upper, lower) = (indicator.Upper?.Failure, indicator.Lower?.Failure);
        var estimated = belief is { } known ? estimator?.Outlook(known, state.Clock.Window.Lag, upper, lower) : null;
        var (level, drift) = (estimated?.Level, estimated?.Drift);
        var prognosis = (estimator, belief, level) is ({ } model, { } estimate, { } at) ? Prognosis.Of(state, indicator, model, estimate, at.Value) : null;
        var outlook = prognosis is { Unconfirmed: UnconfirmedReading.Worse } ? prognosis.Against(upper, lower) : estimated;
        var life = outlook?.Life() ?? (zone == Zone.Failure ? Spent : Unknown);
        var usagePerDay = state.UsagePerDay();

        var condition = new Condition
        {
            Asset = asset,
            Indicator = indicator.Name,
            Class = rules.Model.Class,
            Unit = indicator.Unit,
            ClockUnit = rules.Model.ClockUnit,
            Readings = state.Readings,
            AsOf = UnixMicroseconds.ToTime(Math.Max(state.LastTime, state.RestoredAt ?? long.MinValue)),
            ReceivedAt = TimeOf(state.Cadence.Received),
            CadenceDays = state.Cadence.Days(),
            Monitored = state.LastInspected is not true && state.Cadence.IsContinuous(isSensor: state.LastInspected is false || indicator.SilentAfter?.Value > 0),
            ClockFault = state.Sender.Fault(),
            RestoredAt = TimeOf(state.RestoredAt),
            LastValue = lastValue,
            Zone = zone,
            Unconfirmed = prognosis?.Unconfirmed,
            Level = level?.Value ?? lastValue,
            LevelSd = level?.Sd,
            Drift = drift?.Value,
            DriftSd = drift?.Sd,
            RemainingLife = life,
            RemainingDays = indicator.Clock == Clock.Time ? life : InDays(life, usagePerDay),
            UsagePerDay = usagePerDay,
            Grades = outlook?.GradesAt(0),
            State = prognosis?.Belief.Wear is { } wear ? new WearSnapshot(wear.Estimate, wear.IsFast, prognosis.Lag).ToNumbers() : belief?.Grades,
            SuspectedRestorationAt = TimeOf(belief?.SuspectedRestorationAt),
            FastProgressionSince = TimeOf(belief?.FastSince),
            Outliers = belief?.Outliers ?? 0,
            ModelVersion = rules.Model.Version,
            Breaches = state.Breaches.Spells,
        };
        return (condition with { Note = ConditionNotes.On(condition, state, rules.Model, hasEstimate: belief is not null) }, prognosis, outlook);
    }

    private static DateTimeOffset? TimeOf(long? microseconds) => microseconds is { } time ? UnixMicroseconds.ToTime(time) : null;

    private static Quantiles? InDays(Quantiles life, double? usagePerDay) =>
        usagePerDay > 0 ? new Quantiles(life.P05 / usagePerDay, life.P50 / usagePerDay, life.P95 / usagePerDay) : null;
}
