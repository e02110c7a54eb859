using Rams.Reliability.Degradation;

namespace Rams.Reliability.Signals;

/// <summary>One way that an asset's wear may stand.</summary>
/// <param name="Member">The index of its model.</param>
internal readonly record struct WearCase(int Member, double Weight, WienerState Estimate, double Age);

/// <summary>As much of a <see cref="SignalState"/> as the future depends on. It can travel as a few numbers.</summary>
/// <param name="Cases">Their weights add up to 1.</param>
/// <param name="Lag">The clock that has passed since the estimate.</param>
internal sealed record SignalEstimate(IReadOnlyList<WearCase> Cases, bool IsFast, double Time, double Lag)
{
    private const int HeadNumbers = 3;
    private const int CaseNumbers = 8;

    // A case this unlikely is dropped.
    private const double Negligible = 0.03;

    /// <summary>For a state that has a reading of its present cycle. A last reading that was set aside counts where it fits a likely restoration.</summary>
    public static SignalEstimate Of(SignalModel model, in SignalState state, double lag = 0)
    {
        var (chance, isFast) = (model.RestorationChance, state.Wear is { IsFast: true });
        return model.IfRestored(state) is not { } restored ? new([.. CasesOf(model, state, 1)], isFast, state.Time, lag)
            : chance > 1 - Negligible ? new([.. CasesOf(model, restored, 1)], IsFast: false, state.Time, lag)
            : new([.. CasesOf(model, restored, chance), .. CasesOf(model, state, 1 - chance)], IsFast: false, state.Time, lag);
    }

    /// <summary>What the leading model alone makes of a state.</summary>
    public static SignalEstimate OfLead(in WearState wear, double time, double lag) => new([new WearCase(0, 1, wear.Estimate, Age: 0)], wear.IsFast, time, lag);

    /// <summary>What to expect of an asset that has been restored and not read since. Null where nothing shows the level.</summary>
    public static SignalEstimate? AfterRestoration(SignalModel model, SignalState state)
    {
        if (state.Carried is not { } drifts || model.UsualRestoration()?.LevelAfter(state.Restorations - 1, state.RestoredTo) is not var (level, sd))
        {
            return null;
        }

        var cases = model.Members.Select((member, index) =>
        {
            var (position, slope, _) = member.Model.Scale.At(level);
            return new WearCase(index, member.Weight, new WienerState(position, drifts[index].Mean, drifts[index].Variance, Lag: 0, Math.Pow(sd * slope, 2)), Age: 0);
        });
        return new([.. cases.Where(each => each.Weight > 0)], IsFast: false, state.Time, Lag: 0);
    }

    /// <returns>Null where the numbers are not those of <see cref="ToNumbers"/>.</returns>
    public static SignalEstimate? From(IReadOnlyList<double>? numbers)
    {
        if (WearSnapshot.From(numbers) is { } plain)
        {
            return OfLead(plain.ToState(), time: 0, plain.Age);
        }

        if (numbers is not [var fast, var time, var lag, _, ..] || (numbers.Count - HeadNumbers) % CaseNumbers != 0)
        {
            return null;
        }

        var cases = numbers.Skip(HeadNumbers).Chunk(CaseNumbers).Select(part => new WearCase((int)part[0], part[1], new(part[2], part[3], part[4], part[5], part[6]), part[7]));
        return new([.. cases], fast != 0, time, lag);
    }

    public double[] ToNumbers() => this is { Cases: [{ Member: 0 } only], Time: 0 }
        ? new WearSnapshot(only.Estimate, IsFast, Lag).ToNumbers()
        : [IsFast ? 1 : 0, Time, Lag, .. Cases.SelectMany(NumbersOf)];

    private static double[] NumbersOf(WearCase each) =>
        [each.Member, each.Weight, each.Estimate.Level, each.Estimate.Drift, each.Estimate.DriftVariance, each.Estimate.Lag, each.Estimate.VarianceGivenDrift, each.Age];

    // Only the leading model follows fast progression.
    private static IEnumerable<WearCase> CasesOf(SignalModel model, SignalState state, double weight)
    {
        var wear = state.Wear.GetValueOrDefault();
        return wear.IsFast || state.Others is not { } others
            ? [new WearCase(0, weight, wear.Estimate, state.Age)]
            : others.Prepend(wear.Estimate)
                .Select((estimate, index) => new WearCase(index, weight * model.Members[index].Weight, estimate, state.Age))
                .Where(each => each.Weight > 0);
    }
}
