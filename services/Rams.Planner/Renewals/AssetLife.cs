using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Cycles;
using Rams.Reliability.Renewal;

namespace Rams.Planner.Renewals;

/// <summary>An asset's future with the maintenance to come: each indicator is restored at its plan's limit, until a cycle gets too short or another indicator runs out.</summary>
internal sealed class AssetLife
{
    private const double UsualHorizonDays = 30 * Quantity.DaysPerYear;
    private const int RestorationsListed = 50;

    private readonly AssetFacts facts;
    private readonly List<Wearing> indicators;
    private readonly WholeLife? life;

    /// <param name="today">Where days count from, unless the asset was read later.</param>
    public AssetLife(AssetFacts facts, Planning planning, DateTimeOffset today)
    {
        this.facts = facts;
        AsOf = facts.Class.Indicators.Max(indicator => facts.CurrentCondition(indicator)?.AsOf) is { } lastRead && lastRead > today ? lastRead : today;
        indicators = Wearing.Of(facts, planning.TryDraft(facts, indicators: null, mayOptimise: true) ?? [], AsOf);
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

    /// <summary>Its restorations on their median dates, and those of an average successor. Work that restores several indicators counts once.</summary>
    public (Upkeep Own, Upkeep Successor) Upkeeps()
    {
        var byActivity = indicators.Index()
            .Where(each => life is not null && each.Item is { Wear.RestoreAt: not null, CycleCost: > 0 })
            .Select(each => (Wearing: each.Item, Days: MedianRestorationDays(each.Index).ToList()))
            .OrderByDescending(each => each.Days.Count * each.Wearing.CycleCost)
            .DistinctBy(each => each.Wearing.Wear.Restoration?.Activity)
            .ToList();
        var own = byActivity.SelectMany(each => each.Days, (each, day) => (day / Quantity.DaysPerYear, each.Wearing.CycleCost.GetValueOrDefault()));
        return byActivity.Count == 0
            ? (Upkeep.None, Upkeep.None)
            : (new([.. own.Order()]), new([.. byActivity.SelectMany(each => each.Wearing.SuccessorUpkeep.Outlays).Order()]));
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

    private IEnumerable<double> MedianRestorationDays(int indicator) =>
        Enumerable.Range(0, int.MaxValue).Select(next => life?.RestorationQuantile(indicator, next, 0.5)).TakeWhile(day => day is not null).OfType<double>();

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

        var (definition, wear, _) = indicators[index];
        return wear.RestoreAt is not null
            ? FormattableString.Invariant($"The life ends when '{definition.Name}' needs restoring more often than every {wear.ShortestCycle / wear.PerDay:N0} days.")
            : $"The life ends when '{definition.Name}' reaches its failure limit{(IsConsumed(wear) ? ", by wear and by what the work to come takes of it" : "")}.";
    }
}
