using System.Text.Json;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Fluctuations;

namespace Rams.Reliability.Signals;

/// <summary>
/// All that is known of one measured indicator of a fleet, and the filter that follows an asset through its readings and maintenance.
/// A reading is the sum of the fleet's swings and a level that either wears or fluctuates.
/// </summary>
internal sealed record SignalModel
{
    // A single reading is taken for a restoration only within this many standard deviations of the level that one leads to.
    private const double RestoredRange = 3;

    /// <summary>The first leads: it alone judges outliers, restorations and fast progression, and its pace does not depend on age. Empty where nothing wears.</summary>
    public IReadOnlyList<WearMember> Members { get; init; } = [];

    /// <summary>Null where the signal wears.</summary>
    public Fluctuation? Fluctuation { get; init; }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<Swing> Swings { get; init; } = [];

    /// <summary>True where swings follow the date and wear follows usage, so that their phase at a future usage is not known.</summary>
    public bool SwingsAreOffClock { get; init; }

    /// <summary>The commonest first.</summary>
    public IReadOnlyList<WorkEffect> Effects { get; init; } = [];

    /// <summary>The probability that a reading which fits a restoration shows one, and is no outlier.</summary>
    public double RestorationChance { get; init; }

    /// <summary>The other indicators that move this one. Their part is taken out of a reading before it comes here.</summary>
    public Factors? Factors { get; init; }

    /// <summary>What simple forecasters add to the forecast of a reading.</summary>
    public ReadingBlend? Blend { get; init; }

    private WearModel Lead => Members[0].Model;

    public static SignalModel Of(WearModel wear) => new() { Members = [new WearMember(1, wear)] };

    /// <summary>Reads a stored model. One without details is its model of wear alone. Null where it has neither.</summary>
    public static SignalModel? Read(JsonElement? details, JsonElement? wear, JsonSerializerOptions options) =>
        details?.Deserialize<SignalModel>(options) ?? (wear?.Deserialize<WearModel>(options) is { } alone ? Of(alone) : null);

    /// <summary>The sign of wear.</summary>
    public int WearSign() => Lead.WearSign;

    /// <summary>The leading model; for a signal that fluctuates, one of noise alone.</summary>
    public WearModel AsWear() => Fluctuation is null ? Lead : new WearModel { Noise = Fluctuation.Sd };

    /// <summary>The routine work that restores the indicator. Null where none is known, or nothing shows the level that it leads to.</summary>
    public WorkEffect? UsualRestoration() =>
        Effects.Where(effect => effect is { Role: WorkRole.Restoration, Level: not null }).MinBy(effect => effect.Activity == WorkEffect.Unrecorded);

    /// <summary>Null where the activity leaves the indicator as it is.</summary>
    public WorkEffect? ConsumptionBy(string activity) =>
        Effects.FirstOrDefault(effect => effect.Role == WorkRole.Other && effect.Activity == WorkEffect.NameOf(activity));

    public double SwingAt(double time) => Swings.Count == 0 ? 0 : Swings.Sum(swing => swing.At(time));

    public SignalState After(in SignalState state, in SignalReading reading)
    {
        var value = reading.Value - SwingAt(reading.Time);
        var next = Fluctuation is not null ? new SignalState { Fluctuation = Fluctuation.After(state.Fluctuation, value) }
            : state.Wear is null ? Begin(state, age: reading.Elapsed, value, reading.Inspected)
            : Advance(state, reading.Elapsed, value, reading.Inspected);
        return Swings.Count == 0 ? next : next with { Time = reading.Time };
    }

    public SignalState AfterWork(in SignalState state, string activity, WorkRole role)
    {
        if (role == WorkRole.Other)
        {
            return ConsumptionBy(activity) is { } effect && state.Wear is not null ? Consumed(state, effect) : state;
        }

        var name = WorkEffect.NameOf(activity);
        return Fluctuation is not null || role == WorkRole.Replacement ? default
            : state is { Wear: null, Carried: not null } ? state
            : Restored(state, Effects.FirstOrDefault(effect => effect.Activity == name) ?? WorkEffect.Default(name, role));
    }

    /// <summary>The state after the first readings of a history and the work among them, with the restorations that it suspects on the way.</summary>
    public (SignalState State, int Suspected) Follow(DegradationPath history, int readings)
    {
        var (state, suspected, age) = (default(SignalState), 0, history.Clock[0]);
        var work = new Queue<RecordedWork>(history.Work);
        for (var i = 0; i < readings; i++)
        {
            while (work.TryPeek(out var done) && done.ReadingsBefore <= i)
            {
                state = AfterWork(state, done.Activity, work.Dequeue().Role);
                age = done.Role == WorkRole.Other ? age : done.ClockToReading;
            }

            var elapsed = state.Wear is null ? age : history.Clock[i] - history.Clock[i - 1];
            state = After(state, new SignalReading(elapsed, history.Values[i], history.Inspected[i], history.TimeAt(i)));
            suspected += state.Wear?.Finding == WearFinding.SuspectedRestoration ? 1 : 0;
        }

        return (state, suspected);
    }

    /// <summary>What follows if the last reading, which was set aside, shows a restoration. Null unless that is the likelier case.</summary>
    public SignalState? IfRestored(in SignalState state)
    {
        if (state.Wear?.Doubted is not { } last
            || RestorationChance <= 0.5
            || UsualRestoration()?.LevelAfter(state.Restorations, state.RestoredTo) is not var (level, sd))
        {
            return null;
        }

        var value = Lead.Scale.Value(last.Position);
        var worn = Math.Abs(Lead.Scale.Value(last.Position + (state.Wear.Value.Estimate.Drift * state.DoubtedGap)) - value);
        var fits = Lead.WearSign * (last.Position - last.LevelBefore) < 0 && Math.Abs(value - level) <= worn + (RestoredRange * double.Hypot(sd, Lead.Noise));
        return fits ? Begin(Restored(state, UnrecordedEffect()), state.DoubtedGap / 2, value, inspected: false) with { Time = state.Time } : null;
    }

    private WorkEffect UnrecordedEffect() =>
        Effects.FirstOrDefault(effect => effect.Activity == WorkEffect.Unrecorded) ?? UsualRestoration() ?? WorkEffect.Default(WorkEffect.Unrecorded, WorkRole.Restoration);

    private SignalState Begin(in SignalState state, double age, double value, bool inspected)
    {
        var carried = state.Carried;
        WienerState Start(int member)
        {
            var start = Members[member].Model.Start(value, inspected).Estimate;
            return carried is null ? start : start with { Drift = carried[member].Mean, DriftVariance = carried[member].Variance };
        }

        var lead = Start(0);
        return new SignalState
        {
            Wear = new WearState { Estimate = lead },
            Others = Members.Count == 1 ? null : [.. Enumerable.Range(1, Members.Count - 1).Select(Start)],
            Age = Members.Count == 1 ? 0 : age,
            Restorations = state.Restorations,
            RestoredTo = carried is null ? null : Lead.Scale.Value(lead.Level - (lead.Drift * age)),
        };
    }

    private SignalState Advance(in SignalState state, double elapsed, double value, bool inspected)
    {
        var before = state.Wear.GetValueOrDefault();
        var wear = Lead.Update(before, elapsed, value, inspected);
        if (wear.Finding == WearFinding.SuspectedRestoration && before.Doubted is { } first)
        {
            var restored = Restored(state, UnrecordedEffect());
            var cycle = Advance(Begin(restored, state.DoubtedGap / 2, Lead.Scale.Value(first.Position), inspected), elapsed, value, inspected);
            cycle = cycle.Wear?.Doubted is null ? cycle : Begin(restored, elapsed / 2, value, inspected);
            return cycle with { Wear = cycle.Wear.GetValueOrDefault() with { Finding = WearFinding.SuspectedRestoration } };
        }

        var isOutlier = wear.Finding == WearFinding.Outlier;
        var next = state with { Wear = wear, DoubtedGap = isOutlier ? elapsed : 0 };
        if (state.Others is not { } others)
        {
            return next;
        }

        var followed = new WienerState[others.Length];
        for (var i = 0; i < others.Length; i++)
        {
            var member = Members[i + 1];
            var between = member.Between(state.Age, elapsed);
            followed[i] = isOutlier ? others[i].After(between, member.Model.Diffusion) : new WearFilter(member.Model, value, inspected).Accept(others[i], between);
        }

        next = next with { Others = followed, Age = state.Age + elapsed };
        if (wear.Finding == WearFinding.FastProgression && IsUsualPace(next))
        {
            return next with { Wear = new WearState { Estimate = new WearFilter(Lead, value, inspected).Accept(before.Estimate, elapsed) } };
        }

        return next;
    }

    // A curve that expects almost no wear at some level takes any for fast progression there. So the other models must find the pace fast too.
    private bool IsUsualPace(in SignalState state)
    {
        if (Lead.IsSteady)
        {
            return false;
        }

        var pace = Math.Abs(Lead.Outlook(state.Wear.GetValueOrDefault(), null, null).Drift);
        var usual = Members.Skip(1).Max(member => Math.Abs(member.Model.DriftMean));
        return pace < WearFilter.FastRatio * usual;
    }

    private SignalState Restored(in SignalState state, WorkEffect effect)
    {
        var carried = new DriftBelief[Members.Count];
        for (var i = 0; i < carried.Length; i++)
        {
            var model = Members[i].Model;
            var drift = (i == 0 ? state.Wear?.Estimate : state.Others?[i - 1]) is { } estimate
                ? new DriftBelief(estimate.Drift, estimate.DriftVariance)
                : new DriftBelief(model.DriftMean, model.DriftVariance);

            // The work may have removed the cause of fast progression, or it may not.
            drift = state.Wear is { IsFast: true } ? drift with { Variance = Math.Max(drift.Variance, Math.Pow((drift.Mean - model.DriftMean) / 2, 2)) } : drift;
            carried[i] = effect.Carry(model, drift, state.Restorations);
        }

        return new SignalState { Carried = carried, Restorations = state.Restorations + 1, RestoredTo = state.RestoredTo, Time = state.Time };
    }

    private SignalState Consumed(in SignalState state, WorkEffect effect)
    {
        WienerState Cut(WienerState estimate, WearModel model)
        {
            var (position, slope, _) = model.Scale.At(model.Scale.Value(estimate.Level) + effect.Step);
            return estimate with { Level = position, VarianceGivenDrift = estimate.VarianceGivenDrift + Math.Pow(effect.StepSd * slope, 2) };
        }

        var wear = state.Wear.GetValueOrDefault();
        return state with
        {
            Wear = new WearState { Estimate = Cut(wear.Estimate, Lead), IsFast = wear.IsFast },
            Others = state.Others?.Select((estimate, index) => Cut(estimate, Members[index + 1].Model)).ToArray(),
        };
    }
}
