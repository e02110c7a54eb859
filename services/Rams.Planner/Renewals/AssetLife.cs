using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Signals;

namespace Rams.Planner.Renewals;

/// <summary>An asset's future with the maintenance to come: each indicator is restored at its plan's limit, until a cycle gets too short or another indicator runs out.</summary>
internal sealed class AssetLife
{
    // Unless configured, a cycle is too short below this share of an average asset's first.
    private const double ShortestCycleShare = 0.25;
    private const double UsualHorizonDays = 30 * Quantity.DaysPerYear;
    private const int RestorationsListed = 50;

    private readonly AssetFacts facts;
    private readonly List<(Indicator Definition, LifeIndicator Wear)> indicators;
    private readonly WholeLife? life;

    /// <param name="today">Where days count from, unless the asset was read later.</param>
    public AssetLife(AssetFacts facts, Planning planning, DateTimeOffset today)
    {
        this.facts = facts;
        AsOf = facts.Class.Indicators.Max(indicator => facts.CurrentCondition(indicator)?.AsOf) is { } lastRead && lastRead > today ? lastRead : today;
        indicators = [.. from indicator in facts.Class.Indicators let wear = WearOf(indicator, planning) where wear is not null select (indicator, wear)];
        life = indicators.Exists(each => (each.Wear.RestoreAt ?? each.Wear.EndsAt) is not null) ? Simulate([]) : null;
        EndDays = life is null ? null : Quantiles.Of(life.EndQuantile);
    }

    public DateTimeOffset AsOf { get; }

    /// <summary>Null where no indicator can end the life.</summary>
    public Quantiles? EndDays { get; }

    /// <summary>True where routine work restores the indicator, so that its failure limit ends no life.</summary>
    public bool IsRestored(Indicator indicator) => indicators.Exists(each => each.Definition == indicator && each.Wear.RestoreAt is not null);

    /// <summary>The days until an indicator ends the life, by cycles that get too short or by what work takes of it. Null where no work bears on it.</summary>
    public Quantiles? DaysUntilEndedBy(Indicator indicator)
    {
        var index = indicators.FindIndex(each => each.Definition == indicator);
        if (index < 0 || (indicators[index].Wear.RestoreAt is null && !IsConsumed(indicators[index].Wear)))
        {
            return null;
        }

        var alone = indicators.Select((each, i) => i == index ? each.Wear : each.Wear with { EndsAt = null, ShortestCycle = 0 }).ToList();
        return alone.Count == 1 ? EndDays : Quantiles.Of(new WholeLife(alone, []).EndQuantile);
    }

    public LifePath Path(int points)
    {
        var horizon = EndDays?.P50 ?? UsualHorizonDays;
        double[] days = [.. Enumerable.Range(0, points).Select(point => horizon * point / (points - 1)).Distinct()];
        var banded = indicators.Count == 0 ? null : Simulate(days);
        IndicatorPath PathOf(Indicator definition, LifeIndicator wear, int index)
        {
            var activity = wear.RestoreAt is null ? null : wear.Model.UsualRestoration()?.Activity;
            var restorations = Enumerable.Range(0, RestorationsListed)
                .Select(next => Quantiles.Of(p => banded!.RestorationQuantile(index, next, p)))
                .TakeWhile(day => day.P50 is not null);
            var band = days
                .Select((day, point) => new PathPoint(day, AsOf.AddDays(day), Quantiles.Of(p => banded!.LevelQuantile(index, point, p))))
                .TakeWhile(point => point.Level.P50 is not null);
            return new IndicatorPath(definition.Name, definition.Unit, activity, wear.RestoreAt, [.. restorations], [.. band]);
        }

        return new LifePath
        {
            Asset = facts.Asset.Tag,
            AsOf = AsOf,
            EndOfLifeDays = EndDays,
            EndedBy = life?.EndedBy is { } ending ? indicators[ending].Definition.Name : null,
            Indicators = [.. indicators.Select((each, index) => PathOf(each.Definition, each.Wear, index))],
            Reason = Reason(),
        };
    }

    private static double ShortestCycle(Indicator indicator, WearModel fleet, double from, double to, double perDay)
    {
        var usual = (fleet.Scale.Position(to) - fleet.Scale.Position(from)) / fleet.DriftMean;
        return indicator.ShortestCycle is { } given ? (given.IsTime ? given.InDays() * perDay : given.Value)
            : usual is > 0 and < double.PositiveInfinity ? ShortestCycleShare * usual
            : 0;
    }

    private bool IsConsumed(LifeIndicator wear) => wear.EndsAt is not null && indicators
        .Where(other => other.Wear.RestoreAt is not null)
        .Select(other => other.Wear.Model.UsualRestoration()!.Activity)
        .Any(activity => wear.Model.ConsumptionBy(activity) is not null);

    private WholeLife Simulate(double[] days) => new(indicators.ConvertAll(each => each.Wear), days);

    private string Reason()
    {
        if (life?.EndedBy is not { } index)
        {
            return life is null ? "No indicator with an estimate of its wear can end the life." : "No end of life is in sight within 100 years.";
        }

        var (definition, wear) = indicators[index];
        return wear.RestoreAt is not null
            ? FormattableString.Invariant($"The life ends when '{definition.Name}' needs restoring more often than every {wear.ShortestCycle / wear.PerDay:N0} days.")
            : $"The life ends when '{definition.Name}' reaches its failure limit{(IsConsumed(wear) ? ", by wear and by what the work to come takes of it" : "")}.";
    }

    // Null where it does not wear, or its estimate was not made under the model in force.
    private LifeIndicator? WearOf(Indicator indicator, Planning planning)
    {
        if (facts.CurrentCondition(indicator) is not { } condition
            || facts.ModelOf(indicator) is not { } fleet
            || fleet.Version != condition.ModelVersion
            || fleet.Parsed() is not SignalModel { Fluctuation: null } model
            || SignalEstimate.From(condition.State) is not { } estimate
            || facts.PaceOf(AssetFacts.UsageUnitOf(indicator)) is not { } pace)
        {
            return null;
        }

        var limits = model.WearSign() > 0 ? indicator.Upper : indicator.Lower;
        var wear = new LifeIndicator(model, new AssetWear(estimate, condition.Restorations, condition.RestoredTo), pace.PerDay)
        {
            DaysUnseen = (AsOf - condition.AsOf).TotalDays,
        };

        // An indicator that the class names as ending the life is not restored, whatever has been done to it so far.
        var named = facts.Class.Renewal?.Indicators?.Contains(indicator.Name);
        var restoredLevel = named is true ? null : model.UsualRestoration()?.Level;
        if (restoredLevel is { } level && (limits?.Maintenance ?? PlannedLimit(indicator, planning) ?? limits?.Last()) is { } limit)
        {
            return wear with { RestoreAt = limit, ShortestCycle = ShortestCycle(indicator, model.AsWear(), level, limit, pace.PerDay) };
        }

        return wear with { EndsAt = named is false ? null : limits?.FailureLimit };
    }

    private double? PlannedLimit(Indicator indicator, Planning planning) =>
        planning.TryDraft(facts, [indicator.Name], mayOptimise: true)?.Select(draft => draft.Plan.MaintenanceLimit).FirstOrDefault(limit => limit is not null);
}
