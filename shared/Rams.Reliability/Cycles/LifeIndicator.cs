using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>One wearing indicator of an asset, and the levels at which it calls for work or ends the life.</summary>
/// <param name="PerDay">The units of its clock that pass in a day.</param>
internal sealed record LifeIndicator(SignalModel Model, AssetWear Wear, double PerDay)
{
    private const double LeastCycleShare = 0.01;

    /// <summary>Null where routine work does not restore it. Otherwise it has a <see cref="Restoration"/>.</summary>
    public double? RestoreAt { get; init; }

    public WorkEffect? Restoration { get; init; } = Model.UsualRestoration();

    /// <summary>The level of a new asset, where it is known.</summary>
    public double? NewLevel { get; init; }

    /// <summary>In clock units. A cycle that is shorter ends the life.</summary>
    public double ShortestCycle { get; init; }

    public double? EndsAt { get; init; }

    /// <summary>From its last reading to the day that the simulation starts on.</summary>
    public double DaysUnseen { get; init; }

    /// <summary>The same indicator on an average new asset.</summary>
    public LifeIndicator? OnNewAsset() => NewLevel is { } level ? this with { Wear = AssetWear.New(Model, level), DaysUnseen = 0 } : null;

    /// <summary>The days to expect from the next restoration until a level, then from the one after it, and so on without end. Infinite where it is never reached.</summary>
    public IEnumerable<double> DaysFromRestorations(double level)
    {
        var start = Wear.Estimate.Cases[0];
        var (member, drift, restoredTo) = (Model.Members[start.Member], start.Estimate.Drift, Wear.RestoredTo);
        for (var earlier = Wear.Restorations; Restoration?.LevelAfter(earlier, restoredTo) is var (restored, _); earlier++)
        {
            (drift, restoredTo) = (Restoration.Carry(member.Model, new DriftBelief(drift, Variance: 0), earlier).Mean, restored);
            yield return DaysBetween(member, restored, level, drift);
        }
    }

    /// <summary>The days to expect from its last reading until a level, by its leading model.</summary>
    public double DaysUntil(double level)
    {
        var (start, member) = (Wear.Estimate.Cases[0].Estimate, Model.Members[Wear.Estimate.Cases[0].Member]);
        return DaysBetween(member, member.Model.Scale.Value(start.Level), level, start.Drift);
    }

    /// <summary>However fast it comes to wear, it is not worked on more often than this: a small share of an average first cycle, and at least a day.</summary>
    public double LeastCycleDays() =>
        (NewLevel, RestoreAt ?? EndsAt) is ({ } from, { } to) && UsualDays(from, to) is < double.PositiveInfinity and var usual ? Math.Max(1, LeastCycleShare * usual) : 1;

    /// <summary>The days that an average asset takes from one level to another.</summary>
    public double UsualDays(double from, double to) => DaysBetween(Model.Members[0], from, to, Model.Members[0].Model.DriftMean);

    private double DaysBetween(WearMember member, double from, double to, double drift)
    {
        var (sign, scale) = (Model.WearSign(), member.Model.Scale);
        var distance = sign * (scale.Position(to) - scale.Position(from));
        return distance <= 0 ? 0 : sign * drift > 0 ? member.Elapsed(0, distance / Math.Abs(drift)) / PerDay : double.PositiveInfinity;
    }
}
