using Rams.Reliability.Degradation;

namespace Rams.Reliability.Cycles;

/// <summary>One simulated future of all an asset's wearing indicators, in days. Its caller decides what is done when one falls due.</summary>
internal sealed class AssetFuture
{
    private readonly IReadOnlyList<LifeIndicator> indicators;
    private readonly WearRun[] runs;
    private readonly double[] restoredOn;

    /// <param name="shares">For each indicator, the rank of its drift, from 0 to 1.</param>
    /// <param name="doubts">For each indicator; empty for none.</param>
    public AssetFuture(IReadOnlyList<LifeIndicator> indicators, ReadOnlySpan<double> shares, ReadOnlySpan<SharedDoubt> doubts, Random random)
    {
        this.indicators = indicators;
        (runs, restoredOn) = (new WearRun[indicators.Count], new double[indicators.Count]);
        Array.Fill(restoredOn, double.NegativeInfinity);
        for (var i = 0; i < runs.Length; i++)
        {
            var each = indicators[i];
            runs[i] = new WearRun(each.Model, each.Wear, each.RestoreAt ?? each.EndsAt ?? 0, shares[i], random, doubts.IsEmpty ? null : doubts[i]);
            runs[i].Advance(each.DaysUnseen * each.PerDay);
        }
    }

    public double Now { get; private set; }

    /// <summary>The day on which an indicator reaches the level that calls for work or ends the life.</summary>
    public double DueDay(int index)
    {
        var indicator = indicators[index];
        return (indicator.RestoreAt ?? indicator.EndsAt) is { } level
            ? Now + (runs[index].Until(level, indicator.Model.WearSign()) / indicator.PerDay)
            : double.PositiveInfinity;
    }

    /// <summary>The day of its last restoration in this future; minus infinity before the first.</summary>
    public double RestoredOn(int index) => restoredOn[index];

    /// <summary>True where restoring it now would end a cycle that is too short.</summary>
    public bool IsTooSoon(int index) => (Now - restoredOn[index]) * indicators[index].PerDay <= indicators[index].ShortestCycle;

    public double LevelOn(int index, double day) => runs[index].LevelAfter((day - Now) * indicators[index].PerDay);

    public void AdvanceTo(double day)
    {
        for (var i = 0; i < runs.Length; i++)
        {
            runs[i].Advance((day - Now) * indicators[i].PerDay);
        }

        Now = day;
    }

    /// <summary>The work that one indicator calls for restores or consumes the others as the fleet's history shows.</summary>
    public void Restore(int due)
    {
        var work = indicators[due].Restoration!;
        for (var i = 0; i < runs.Length; i++)
        {
            var effect = i == due ? work : EffectOn(indicators[i], work.Activity);
            if (effect is { Role: WorkRole.Other })
            {
                runs[i].Consume(effect);
            }
            else if (effect is { Level: not null } && indicators[i].RestoreAt is not null)
            {
                runs[i].Restore(effect);
                restoredOn[i] = Now;
            }
        }
    }

    /// <summary>For indicators whose level on a new asset is known.</summary>
    public void Renew()
    {
        Array.Fill(restoredOn, double.NegativeInfinity);
        for (var i = 0; i < runs.Length; i++)
        {
            runs[i].Renew(indicators[i].NewLevel.GetValueOrDefault());
        }
    }

    private static WorkEffect? EffectOn(LifeIndicator indicator, string activity) =>
        activity == WorkEffect.Unrecorded ? null : indicator.Model.Effects.FirstOrDefault(other => other.Activity == activity);
}
