using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Cycles;

/// <summary>Learns, for each activity that restores an indicator, the level that it leads to and what it does to the pace.</summary>
internal static class RestorationFit
{
    private const int MaxAssets = 500;
    private const int LeastForLevel = 3;
    private const int LeastForTrend = 10;
    private const double ClearScore = 2;
    private const double GreatestLevelCarry = 0.9;

    // Before the data, the logarithm of the pace factor and the carry lie this near to their defaults.
    private const double LogFactorSd = 0.1;
    private const double CarrySd = 0.25;
    private const double LogFactorRange = 0.7;

    // Of the logarithm of a pace factor, this much is taken to compound though only first restorations show it.
    private const double GreatestUnrepeatedChange = 0.15;

    // Misses count by Student's t with this freedom, so that one odd cycle does not decide.
    private const double Freedom = 4;

    // A cycle's own readings are weighed under this many times the doubt that the fleet leaves.
    private const double Diffuse = 1e6;

    private static readonly double[] Carries = [0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.997];

    /// <param name="fleet">Each asset's cycles, in order.</param>
    public static List<WorkEffect> Learn(IReadOnlyList<List<Cycle>> fleet, WearModel model, IEnumerable<KnownEffect> known)
    {
        var restored = fleet.Where(cycles => cycles.Exists(cycle => cycle.Start is not null)).ToList();
        var stride = 1 + (restored.Count / (MaxAssets + 1));
        Seen[][] assets = [.. restored.Where((_, i) => i % stride == 0).Select(cycles => cycles.Select(cycle => Seen.Of(cycle, model)).ToArray())];
        var configured = known.Where(effect => effect.Step is null).ToDictionary(effect => effect.Activity);
        var recorded = restored.SelectMany(cycles => cycles).Select(cycle => cycle.Start).OfType<RecordedWork>().ToLookup(work => work.Activity);

        var effects = recorded.Select(group => group.Key).Union(configured.Keys).ToDictionary(
            activity => activity,
            activity => WorkEffect.Default(activity, recorded[activity].FirstOrDefault()?.Role ?? configured[activity].Role) with { Count = recorded[activity].Count() });

        // The commonest first, since a cycle's pace rests on those before it.
        var activities = effects.Values
            .OrderByDescending(effect => effect.Count)
            .ThenBy(effect => effect.Activity, StringComparer.Ordinal)
            .Select(effect => effect.Activity)
            .ToList();
        foreach (var activity in activities)
        {
            var given = configured.GetValueOrDefault(activity) ?? new KnownEffect(activity, effects[activity].Role);
            effects[activity] = WithPace(WithLevel(effects[activity], given, assets, model), given, assets, effects, model);
        }

        return activities.ConvertAll(activity => effects[activity]);
    }

    private static WorkEffect WithLevel(WorkEffect effect, KnownEffect given, Seen[][] assets, WearModel model)
    {
        bool IsOwn(Seen cycle) => cycle.Activity == effect.Activity;
        var cycles = assets.SelectMany(asset => asset).Where(IsOwn).ToList();

        // A cycle of one reading is taken back to its start at the fleet's pace, though it is short because its own is high.
        var paced = cycles.FindAll(cycle => cycle.Drift is not null);
        cycles = paced.Count >= LeastForLevel ? paced : cycles;
        if (cycles.Count < LeastForLevel)
        {
            return effect with { Level = given.Level, LevelSd = model.Noise, LevelStep = given.LevelStep ?? 0 };
        }

        var step = given.LevelStep ?? LevelStep(cycles, model.WearSign);
        var level = given.Level ?? cycles.Average(cycle => cycle.Level - (step * cycle.Earlier));
        double Miss(Seen cycle) => cycle.Level - level - (step * cycle.Earlier);

        var variance = cycles.Sum(cycle => Miss(cycle) * Miss(cycle)) / (cycles.Count - 1);
        bool IsPaced(Seen cycle) => IsOwn(cycle) && cycle.Drift is not null;
        var pairs = assets.SelectMany(asset => asset.Zip(asset.Skip(1))).Where(pair => IsPaced(pair.First) && IsPaced(pair.Second)).ToList();
        var showsCarry = pairs.Count >= LeastForTrend && variance > 0 && effect.Role == WorkRole.Restoration;
        var carry = showsCarry ? pairs.Average(pair => Miss(pair.First) * Miss(pair.Second)) / variance : 0;
        return effect with { Level = level, LevelSd = Math.Sqrt(variance), LevelStep = step, LevelCarry = Math.Clamp(carry, 0, GreatestLevelCarry) };
    }

    // Taken only where restorations clearly do less and less.
    private static double LevelStep(List<Seen> cycles, int direction)
    {
        double[] earlier = [.. cycles.Select(cycle => (double)cycle.Earlier)];
        if (cycles.Count < LeastForTrend || !(earlier.Variance() > 0))
        {
            return 0;
        }

        var (start, slope) = Fit.Line(earlier, [.. cycles.Select(cycle => cycle.Level)]);
        var scatter = cycles.Sum(cycle => Math.Pow(cycle.Level - start - (slope * cycle.Earlier), 2)) / (cycles.Count - 2);
        return direction * slope > ClearScore * Math.Sqrt(scatter / (earlier.Variance() * (cycles.Count - 1))) ? slope : 0;
    }

    private static WorkEffect WithPace(WorkEffect effect, KnownEffect given, Seen[][] assets, Dictionary<string, WorkEffect> others, WearModel model)
    {
        var usual = effect with { PaceFactor = given.PaceFactor ?? 1, PaceCarry = given.PaceCarry ?? effect.PaceCarry };
        Seen[][] telling = [.. assets.Where(asset => asset.Skip(1).Any(cycle => cycle.Activity == effect.Activity && cycle.Drift is not null))];
        if (telling.Length == 0)
        {
            return usual;
        }

        // A new part wears as any other of the fleet does.
        var isReplacement = effect.Role == WorkRole.Replacement;
        var learnsFactor = given.PaceFactor is null && !isReplacement;
        var tried = (given.PaceCarry is null && !isReplacement ? Carries : [usual.PaceCarry]).Select(carry => usual with { PaceCarry = carry });
        var best = tried.Select(each => learnsFactor ? WithFactor(each) : each).MinBy(Penalised) ?? usual;
        if (!learnsFactor || Change(best) <= GreatestUnrepeatedChange)
        {
            return best;
        }

        // The first cycle on record is seen only in part, and may be unlike the rest. So a large change compounds only if later restorations repeat it.
        var apart = WithFactor(best with { FirstPaceFactor = best.PaceFactor });
        return Change(best) - Change(apart) > GreatestUnrepeatedChange ? WithFirstFactor(apart) : best;

        static double Change(WorkEffect fitted) => Math.Abs(Math.Log(fitted.PaceFactor));

        WorkEffect WithFactor(WorkEffect start) => Best(factor => start with { PaceFactor = factor });

        WorkEffect WithFirstFactor(WorkEffect start) => Best(factor => start with { FirstPaceFactor = factor });

        WorkEffect Best(Func<double, WorkEffect> withFactor)
        {
            return At(GoldenSection.Minimum(logFactor => Penalised(At(logFactor)), -LogFactorRange, LogFactorRange, tolerance: 0.003));

            WorkEffect At(double logFactor) => withFactor(Math.Round(Math.Exp(logFactor), 3));
        }

        double Penalised(WorkEffect candidate) => Math.Pow(Math.Log(candidate.PaceFactor / usual.PaceFactor) / LogFactorSd, 2)
            + Math.Pow(Math.Log(candidate.FirstPaceFactor ?? 1) / LogFactorSd, 2)
            + Math.Pow((candidate.PaceCarry - usual.PaceCarry) / CarrySd, 2)
            + telling.Sum(asset => Deviance(asset, activity => activity == effect.Activity ? candidate : others[activity], model));
    }

    // A Kalman filter from cycle to cycle, in which each cycle's own drift is one reading.
    private static double Deviance(Seen[] asset, Func<string, WorkEffect> effectOf, WearModel model)
    {
        var (belief, deviance) = (new DriftBelief(model.DriftMean, model.DriftVariance), 0.0);
        foreach (var (index, cycle) in asset.Index())
        {
            belief = index > 0 && cycle.Activity is { } activity ? effectOf(activity).Carry(model, belief, cycle.Earlier) : belief;
            if (cycle.Drift is { } own && belief.Variance + own.Variance is > 0 and var variance)
            {
                var miss = own.Mean - belief.Mean;
                deviance += Math.Log(variance) + ((Freedom + 1) * Math.Log(1 + (miss * miss / (variance * Freedom))));
                belief = new DriftBelief(belief.Mean + (miss * belief.Variance / variance), belief.Variance * own.Variance / variance);
            }
        }

        return deviance;
    }

    /// <param name="Level">At the cycle's start.</param>
    /// <param name="Drift">From its own readings alone; null where they show none.</param>
    private sealed record Seen(string? Activity, int Earlier, double Level, DriftBelief? Drift)
    {
        public static Seen Of(Cycle cycle, WearModel model)
        {
            var path = cycle.Path;
            var start = model.Start(path.Values[0], path.Inspected[0]).Estimate;
            var (own, usual) = (start with { DriftVariance = Diffuse * (model.DriftVariance + (model.DriftMean * model.DriftMean)) }, start);
            for (var i = 1; i < path.Count; i++)
            {
                var (filter, elapsed) = (new WearFilter(model, path.Values[i], path.Inspected[i]), path.Clock[i] - path.Clock[i - 1]);
                (own, usual) = (filter.Accept(own, elapsed), filter.Accept(usual, elapsed));
            }

            var level = model.Scale.Value(start.Level - (usual.Drift * cycle.Start?.ClockToReading ?? 0));
            return new Seen(cycle.Start?.Activity, cycle.Earlier, level, path.Duration > 0 ? new DriftBelief(own.Drift, own.DriftVariance) : null);
        }
    }
}
