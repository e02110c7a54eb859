using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>
/// Weighs a learned model against steady wear and against paces that depend on age. Each is fitted to one half of the fleet and forecasts the
/// other half's last readings from the middle of their paths. Weights follow the likelihood of those forecasts (Yao et al. 2018).
/// </summary>
internal static class MemberChoice
{
    private const int MaxPaths = 200;
    private const int MaxReadings = 24;
    private const int LeastSteps = 12;
    private const int PathsForFolds = 6;
    private const int MaxMembers = 4;
    private const double LeastWeight = 0.05;

    // No model is true, so a large fleet counts as this many assets. Else the least lead would take all the weight.
    private const double MaxEvidence = 30;

    // Before the data, steady wear is this many times as likely as a learned curve.
    private const double SteadyOdds = 10;

    // So many forecasts can tell whether the pace depends on age. It must then show by this many standard errors.
    private const int TrialsToTell = 100;
    private const double ClearScore = 2;

    // Misses count by Student's t with this freedom.
    private const double Freedom = 5;
    private const double GreatestWidening = 4;

    // Each power's odds follow the range of powers that it stands for.
    private static readonly (double Power, double Odds)[] AgePowers = [(0, 0.33), (0.125, 0.67), (0.25, 1), (0.5, 2), (2, 1)];

    /// <param name="cycles">Ordinary wear, on clocks that count age.</param>
    /// <returns>The first leads.</returns>
    public static List<WearMember> Of(IReadOnlyList<DegradationPath> cycles, WearModel learned, KnownParameters known)
    {
        var usable = cycles.Where(path => path.Count > 1 && path.Duration > 0).ToList();
        var paths = FleetHistory.Thinned(usable, MaxPaths, MaxReadings);
        var isCurved = !learned.IsSteady;
        var canTell = paths.Sum(path => path.Count - 1) >= LeastSteps && paths.Any(path => path.Count > 2);

        // Errors that go together bend a path by chance, so there a curve is only put to the test, and none is looked for.
        if (!canTell || learned.Centre is not null || (learned.NoiseMemory > 0 && !isCurved))
        {
            return [new WearMember(1, learned)];
        }

        var given = learned.Kind == WearKind.Gamma && learned.Noise == 0 ? known with { Noise = 0 } : known;
        var steady = learned with { Shape = 1, Offset = 0, IsMirrored = false, Bands = [], WorstSeen = null, Widening = 1 };
        List<WearMember> drafts = [new(isCurved ? 1 : SteadyOdds, learned), .. isCurved ? [new WearMember(SteadyOdds, steady)] : Array.Empty<WearMember>()];
        drafts.AddRange(AgePowers.Where(_ => learned.NoiseMemory == 0).Select(each => new WearMember(each.Odds, steady, ClockOf(paths, each.Power))));

        var tried = drafts.Select((draft, index) => Try(draft, paths, given, keepsModel: index == 0)).ToList();
        return tried[0] is null ? [new WearMember(1, learned)] : Weighed(Plausible([.. tried.OfType<Candidate>()]));
    }

    private static AgeClock ClockOf(DegradationPath[] paths, double power)
    {
        var halfGap = paths.Select(path => path.Clock[1] - path.Clock[0]).Median() / 2;
        var youngest = paths.Select(path => path.Clock[0]).Quantile(0.1);
        var offset = youngest >= halfGap ? 0 : halfGap - youngest;
        return new AgeClock(power, offset, offset + paths.Select(path => (path.Clock[0] + path.Clock[^1]) / 2).Median());
    }

    private static Candidate? Try(WearMember draft, DegradationPath[] fleet, KnownParameters known, bool keepsModel)
    {
        if (draft.Clock is { Reference: not > 0 })
        {
            return null;
        }

        var paths = draft.Clock is { } clock ? Array.ConvertAll(fleet, path => path.WithClock(clock.At)) : fleet;
        WearModel? Fit(IEnumerable<DegradationPath> some) => ScaledFit.Of([.. some], draft.Model, known) is { } fit ? ParameterDoubt.Allowing(fit, known) : null;

        if ((keepsModel ? draft.Model : Fit(paths)) is not { } whole)
        {
            return null;
        }

        // A fleet too small to halve is forecast under the fit to all of it.
        var misses = new List<(double Score, double Sd)>();
        for (var fold = 0; fold < 2; fold++)
        {
            var model = paths.Length >= PathsForFolds ? Fit(paths.Where((_, i) => i % 2 != fold)) ?? whole : whole;
            misses.AddRange(paths.Where((path, i) => i % 2 == fold && path.Count > 2).Select(path => MissOf(model, path)));
        }

        if (!misses.TrueForAll(miss => double.IsFinite(miss.Score) && miss.Sd > 0))
        {
            return null;
        }

        var widening = WideningFor(misses);
        var deviances = misses.ConvertAll(miss => DevianceOf(miss.Score / widening, miss.Sd * widening));
        var checkedModel = keepsModel ? whole : whole with { Widening = whole.Widening * widening, NoiseMemory = draft.Model.NoiseMemory };
        return new Candidate(draft with { Model = checkedModel }, deviances);
    }

    private static double DevianceOf(double score, double sd) => (2 * Math.Log(sd)) + ((Freedom + 1) * Math.Log(1 + (score * score / Freedom)));

    private static (double Score, double Sd) MissOf(WearModel model, DegradationPath path)
    {
        var seen = (path.Count + 1) / 2;
        var state = model.Start(path.Values[0], path.Inspected[0]).Estimate;
        for (var i = 1; i < seen; i++)
        {
            state = new WearFilter(model, path.Values[i], path.Inspected[i]).Accept(state, path.Clock[i] - path.Clock[i - 1]);
        }

        return model.Outlook(new WearState { Estimate = state }, null, null).Miss(path.Clock[^1] - path.Clock[seen - 1], path.Values[^1], path.Inspected[^1]);
    }

    // Only where the 90% interval clearly holds too few.
    private static double WideningFor(List<(double Score, double Sd)> misses)
    {
        var share = 0.9 - Math.Sqrt(0.09 / misses.Count);
        var edge = StandardNormal.Quantile(0.95);
        var sizes = misses.ConvertAll(miss => Math.Abs(miss.Score));
        return sizes.Quantile(share) <= edge ? 1 : Math.Clamp(sizes.Quantile(0.9) / edge, 1, GreatestWidening);
    }

    private static List<Candidate> Plausible(List<Candidate> candidates)
    {
        var ageless = candidates.Where(candidate => candidate.Member.Clock is null).MinBy(candidate => candidate.Deviance)!;
        bool IsClearlyBetter(Candidate candidate)
        {
            var (gain, sd) = ageless.Deviances.Zip(candidate.Deviances, (before, after) => before - after).MeanStandardDeviation();
            return gain > ClearScore * sd / Math.Sqrt(candidate.Trials);
        }

        return ageless.Trials < TrialsToTell ? candidates : candidates.FindAll(candidate => candidate.Member.Clock is null || IsClearlyBetter(candidate));
    }

    private static List<WearMember> Weighed(List<Candidate> candidates)
    {
        var (best, evidence) = (candidates.Min(candidate => candidate.Deviance), Math.Min(MaxEvidence, candidates[0].Trials));
        double Likelihood(Candidate candidate) => Math.Exp(evidence * (best - candidate.Deviance) / 2);
        var members = Normalised(candidates.Select(candidate => candidate.Member with { Weight = candidate.Member.Weight * Likelihood(candidate) }));
        var kept = members.Where(member => member.Weight >= LeastWeight).OrderByDescending(member => member.Weight).Take(MaxMembers).ToList();

        // A learned curve leads while it has any weight, since it expects the steps that steady wear would take for outliers.
        var lead = kept.Contains(members[0]) ? members[0] : members.Where(member => member.Clock is null).MaxBy(member => member.Weight) ?? members[0];
        return Normalised([kept.Contains(lead) ? lead : lead with { Weight = 0 }, .. kept.Where(member => member != lead)]);
    }

    private static List<WearMember> Normalised(IEnumerable<WearMember> members)
    {
        var list = members.ToList();
        var total = list.Sum(member => member.Weight);
        return list.ConvertAll(member => member with { Weight = member.Weight / total });
    }

    /// <param name="Member">With its weight before the data.</param>
    /// <param name="Deviances">One for each forecast, in the same order for every candidate.</param>
    private sealed record Candidate(WearMember Member, List<double> Deviances)
    {
        public double Deviance { get; } = Deviances.Average();

        public int Trials => Deviances.Count;
    }
}
