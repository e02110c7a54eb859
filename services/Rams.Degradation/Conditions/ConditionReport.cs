using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Estimation;
using Rams.Degradation.PeerGroups;

namespace Rams.Degradation.Conditions;

/// <summary>Turns the folded state of a series into what users and other services are told.</summary>
internal static class ConditionReport
{
    // A longer life counts as never ending.
    private const double LongestLifeDays = 1000 * Quantity.DaysPerYear;

    private static readonly Quantiles Unknown = new(null, null, null);
    private static readonly Quantiles Spent = new(0, 0, 0);

    /// <param name="peers">Null where the series has not been compared with any.</param>
    public static Condition Of(string asset, SeriesState state, SeriesRules rules, Estimator? estimator, PeerVerdict? peers = null, SeriesSetting? setting = null)
    {
        var condition = Assess(asset, state, rules, estimator, setting).Condition;
        var isCompared = peers is not null && rules.Indicator.Peers is not null;
        return rules.Indicator.FalseAlarms?.Value == 0 ? condition with { Anomaly = null }
            : isCompared ? condition with { Anomaly = peers?.Anomaly?.Since < condition.RestoredAt || state.Readings == 0 ? null : peers?.Anomaly }
            : condition;
    }

    /// <summary>The condition, with the prognosis and the outlook against the failure limits that it was made from.</summary>
    public static (Condition Condition, Prognosis? Prognosis, Outlook? Outlook) Assess(string asset, SeriesState state, SeriesRules rules, Estimator? estimator, SeriesSetting? setting)
    {
        var indicator = rules.Indicator.Under(setting);
        double? lastValue = state.Readings > 0 ? state.LastValue : null;
        var zone = lastValue is { } value ? indicator.ZoneOf(value) : Zone.Normal;
        var belief = state.Believe(estimator);
        var (estimated, prognosis, outlook) = Look(state, belief, indicator, estimator);
        var (level, drift) = (estimated?.Level, estimated?.Drift);
        var usagePerDay = setting?.Usage?.CurrentRate() ?? state.UsagePerDay();
        var isSpent = zone == Zone.Failure && !state.AwaitsConfirmation();
        var life = outlook is null ? (isSpent ? Spent : Unknown) : InSight(outlook.Life(), indicator.Clock == Clock.Time ? 1 : usagePerDay);
        var summary = outlook?.Summary ?? (state.Readings == 0 ? estimator?.AfterRestoration(state.Closed) : null);

        var condition = new Condition
        {
            Asset = asset,
            Indicator = indicator.Name,
            Class = rules.Model.Class,
            Unit = indicator.Unit,
            ClockUnit = rules.Model.ClockUnit,
            Behaviour = rules.Model.Behaviour,
            Readings = state.Readings,
            AsOf = UnixMicroseconds.ToTime(Math.Max(state.LastTime, state.RestoredAt ?? long.MinValue)),
            ReceivedAt = TimeOf(state.Cadence.Received),
            CadenceDays = state.Cadence.Days(),
            Monitored = state.LastInspected is not true && state.Cadence.IsContinuous(isSensor: state.LastInspected is false || indicator.SilentAfter?.Value > 0),
            ClockFault = state.Sender.Fault(),
            RestoredAt = TimeOf(state.RestoredAt),
            Restorations = Math.Max(state.Restorations, summary?.Restorations ?? 0),
            RestoredTo = summary?.RestoredTo,
            ConsumedBy = ConsumersOf(rules.Model),
            LastValue = lastValue,
            Zone = zone,
            Limits = setting?.Limits?[^1].Limits,
            WithinLimits = rules.Indicator.AdviceOn(state.LastValue, zone, setting?.OwnLimits),
            Unconfirmed = prognosis?.Unconfirmed,
            Level = level?.Value ?? lastValue,
            LevelSd = level?.Sd,
            Trend = estimated?.Trend,
            Drift = drift?.Value,
            DriftSd = drift?.Sd,
            RemainingLife = life,
            RemainingDays = indicator.Clock == Clock.Time ? life : InDays(life, usagePerDay),
            UsagePerDay = usagePerDay,
            Grades = outlook?.GradesAt(0),
            State = summary?.State,
            SuspectedRestorationAt = TimeOf(summary is { IsLikelyRestored: true } ? state.Clock.Time : belief?.SuspectedRestorationAt),
            FastProgressionSince = TimeOf(belief?.FastSince),
            Anomaly = AnomalyOf(belief),
            Outliers = belief?.Outliers ?? 0,
            ModelVersion = rules.Model.Version,
            Breaches = state.BreachesUpTo(long.MaxValue, rules.Indicator, setting).Spells,
            UnconfirmedBreaches = state.Breaches.Unconfirmed,
        };
        var note = setting?.Usage is { Periods: [] }
            ? "The traffic over this asset is not known, so there is no estimate. Give its line or range a usage rate."
            : ConditionNotes.On(condition, state, setting?.Limits is null ? rules : rules with { Indicator = indicator }, hasEstimate: belief is not null);
        return (condition with { Note = note }, prognosis, outlook);
    }

    /// <summary>The outlook of <see cref="Assess"/>, without the cost of the rest.</summary>
    public static Outlook? OutlookOf(SeriesState state, Indicator indicator, Estimator? estimator) => Look(state, state.Believe(estimator), indicator, estimator).Outlook;

    private static (Outlook? Estimated, Prognosis? Prognosis, Outlook? Outlook) Look(SeriesState state, Belief? belief, Indicator indicator, Estimator? estimator)
    {
        if (belief is not { } known || estimator is null)
        {
            return default;
        }

        var (upper, lower) = (indicator.Upper?.FailureLimit, indicator.Lower?.FailureLimit);
        var estimated = estimator.Outlook(known, state.Clock.Window.Lag, upper, lower);
        var prognosis = Prognosis.Of(state, indicator, estimator, known, estimated.Level.Value);
        return (estimated, prognosis, prognosis is { Unconfirmed: UnconfirmedReading.Worse } ? prognosis.Against(upper, lower) : estimated);
    }

    private static Anomaly? AnomalyOf(Belief? belief) => belief is { DepartedSince: { } since, Signal.Fluctuation.Departure: var departure }
        ? new Anomaly(AnomalyBasis.Baseline, UnixMicroseconds.ToTime(since), departure)
        : null;

    private static List<string>? ConsumersOf(FleetModel model)
    {
        var activities = model.Effects?.Where(effect => effect.Consumes is not null).Select(effect => effect.Activity).ToList();
        return activities is { Count: > 0 } ? activities : null;
    }

    private static Quantiles InSight(Quantiles life, double? perDay)
    {
        double? Near(double? clock) => perDay > 0 && clock / perDay > LongestLifeDays ? null : clock;
        return new Quantiles(Near(life.P05), Near(life.P50), Near(life.P95));
    }

    private static DateTimeOffset? TimeOf(long? microseconds) => microseconds is { } time ? UnixMicroseconds.ToTime(time) : null;

    private static Quantiles? InDays(Quantiles life, double? usagePerDay) =>
        usagePerDay > 0 ? new Quantiles(life.P05 / usagePerDay, life.P50 / usagePerDay, life.P95 / usagePerDay) : null;
}
