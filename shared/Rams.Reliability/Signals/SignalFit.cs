using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Fluctuations;
using static System.FormattableString;

namespace Rams.Reliability.Signals;

/// <summary>A <see cref="SignalModel"/> learned from a fleet's whole histories.</summary>
/// <param name="Wear">The fit of steady or level-dependent wear; null for a signal that fluctuates.</param>
/// <param name="Notes">Why this model was chosen, in sentences for the user.</param>
internal sealed record SignalFit(SignalModel Model, WearFit? Wear, IReadOnlyList<string> Notes)
{
    // Beyond this, paths are thinned evenly for the fit of wear. A thinned Wiener path with noise follows the same model.
    private const int ReadingsFitted = 200_000;
    private const int HistoriesForSwings = 200;

    // Before the data: one recorded restoration in this many has a twin that is not recorded, and one better outlier in this many fits one.
    private const double RecordedPerUnrecorded = 10;
    private const double OutliersPerFit = 2;

    /// <summary>The levels at which the fleet had its unrecorded restorations.</summary>
    private IReadOnlyList<double> RestoredAt { get; init; } = [];

    /// <returns>Null where the readings are too few.</returns>
    public static SignalFit? Learn(IReadOnlyList<DegradationPath> fleet, SignalSettings settings)
    {
        var (histories, wild) = WildValues.Remove(fleet);
        List<string> notes = wild.Count > 0 && !settings.Known.IsComplete ? [WildValues.NoteOn(wild)] : [];
        var consumption = Consumption.Learn(histories, settings.Effects, settings.Direction);
        var worn = Array.ConvertAll(histories, history => Consumption.Undo(history, consumption));

        var swings = settings.Known.IsComplete ? [] : SwingsOf(worn, settings.Direction);
        var model = new SignalModel { Swings = swings, SwingsAreOffClock = swings.Count > 0 && settings.IsOffCalendar, Effects = consumption };
        notes.AddRange(swings.Select(swing => NoteOn(swing, hasDates: fleet[0].Days is not null)));
        worn = swings.Count == 0 ? worn : Array.ConvertAll(worn, history => history.WithValues(i => history.Values[i] - model.SwingAt(history.TimeAt(i))));

        var cycles = Cycle.Paths(worn);
        var mayFluctuate = !settings.FixesWear && settings.Known.Kind is null && consumption.Count == 0;
        var fit = settings.Wears ?? !(mayFluctuate && LastingTrend.IsAbsent(cycles, settings.Direction))
            ? Wearing(model, worn, cycles, settings, notes)
            : Fluctuating(model, cycles, settings, notes);
        return fit is null || settings.FixesWear ? fit : fit.Blended(histories);
    }

    // A step back would pass for part of a swing.
    private static List<Swing> SwingsOf(DegradationPath[] histories, int direction)
    {
        var recorded = FleetHistory.Sample(histories, HistoriesForSwings)
            .SelectMany(history => history.Days is null ? [history] : Cycle.Paths([history]))
            .ToList();
        return SwingSearch.Of(FleetHistory.Rough(recorded, direction).Paths);
    }

    private static SignalFit? Fluctuating(SignalModel model, List<DegradationPath> cycles, SignalSettings settings, List<string> notes)
    {
        if (!cycles.Exists(path => path.Count > 2))
        {
            return null;
        }

        notes.Add(settings.Wears is null
            ? "The readings show no lasting trend: they stray about each asset's baseline and come back. So there is no remaining life."
            : "The indicator is configured to fluctuate, so there is no remaining life.");
        return new SignalFit(model with { Fluctuation = FluctuationFit.Learn(cycles, settings.FalseAlarms) }, Wear: null, notes);
    }

    private static SignalFit? Wearing(SignalModel model, DegradationPath[] histories, List<DegradationPath> recorded, SignalSettings settings, List<string> notes)
    {
        var stride = 1 + (int)(recorded.Sum(path => (long)path.Count) / (ReadingsFitted + 1));
        if (WearFit.Learn(recorded.Select(path => path.Thin(2 + ((path.Count - 1) / stride))), settings.Known, settings.Upper, settings.Lower) is not { } wear)
        {
            return null;
        }

        var found = Array.ConvertAll(histories, history => Cycle.Found(history, wear.Model));
        List<Cycle>[] cycles = [.. found.Select(asset => asset.Cycles)];
        var ordinaryWear = cycles.SelectMany(asset => asset, (_, cycle) => cycle.Path).ToList();
        var members = settings.FixesWear ? [new WearMember(1, wear.Model)] : MemberChoice.Of(ordinaryWear, wear.Model, settings.Known);
        var restorations = RestorationFit.Learn(cycles, members[0].Model, settings.Effects);

        var restored = restorations
            .Where(effect => effect.Role == WorkRole.Restoration)
            .Sum(effect => effect.Count / (effect.Activity == WorkEffect.Unrecorded ? 1 : RecordedPerUnrecorded));
        var mistaken = found.Sum(asset => asset.BetterOutliers) / OutliersPerFit;
        notes.AddRange(wear.Notes);
        if (members is not [{ Model: var only }] || only != wear.Model)
        {
            var shares = members
                .Where(member => member.Weight > 0)
                .OrderByDescending(member => member.Weight)
                .Select(member => Invariant($"{member.Describe()} ({100 * member.Weight:0}%)"));
            notes.Add($"Forecasts on held-out history give the weight to {string.Join(", ", shares)}.");
        }

        var chance = restored > 0 ? Math.Round((restored + 0.5) / (restored + mistaken + 1), 3) : 0;
        return new SignalFit(model with { Members = members, Effects = [.. restorations, .. model.Effects], RestorationChance = chance }, wear, notes)
        {
            RestoredAt = [.. cycles.SelectMany(Cycle.UnrecordedEnds)],
        };
    }

    private static string NoteOn(Swing swing, bool hasDates)
    {
        var period = !hasDates ? Invariant($"period of {swing.Period:G4}") : swing.Period == SwingSearch.Year ? "year" : swing.Period == 1 ? "day" : "week";
        return Invariant($"Readings swing by {swing.Peak(1).Value - swing.Peak(-1).Value:G3} in each {period}, which is kept apart from any wear.");
    }

    private SignalFit Blended(DegradationPath[] histories) => BlendFit.Of(Model, histories, RestoredAt) is { } blend
        ? this with { Model = Model with { Blend = blend }, Notes = [.. Notes, blend.Describe()] }
        : this;
}
