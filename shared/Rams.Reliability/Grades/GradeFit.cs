namespace Rams.Reliability.Grades;

/// <summary>A chain fitted to a fleet's inspections by maximum likelihood.</summary>
/// <param name="Notes">What the data could not tell, and what was done about it. They count grades from 0, the best.</param>
public sealed record GradeFit(GradeChain Chain, double LogLikelihood, IReadOnlyList<string> Notes)
{
    // A rate with fewer passes than this leans on the fleet's overall pace, as if seen once at that pace.
    private const int EnoughPasses = 3;
    private const double PriorPasses = 2;

    /// <summary>Learns the rates that are not known. Null where no asset was inspected twice, and nothing else gives the rates.</summary>
    /// <param name="states">The number of grades, the failed one included.</param>
    /// <param name="knownRates">One for each step; null where it is to be learned.</param>
    /// <param name="misclassification">For each true grade, the probability of each reported grade. By default the prior's.</param>
    /// <param name="prior">Counts as two passes through each grade. Its branches keep their shares and relative speeds.</param>
    public static GradeFit? Learn(
        IEnumerable<GradePath> fleet,
        int states,
        IReadOnlyList<double?>? knownRates = null,
        IEnumerable<IEnumerable<double>>? misclassification = null,
        GradeChain? prior = null)
    {
        var template = prior ?? GradeChain.FromLife(states - 1, states - 1);
        template = misclassification is null ? template : template.WithMisclassification(misclassification);
        var known = knownRates ?? new double?[template.Steps];
        if (template.States != states || known.Count != template.Steps)
        {
            throw new ArgumentException($"{states} states need {states - 1} rates, but there are {known.Count} known or open ones and {template.Steps} in the prior.", nameof(states));
        }

        var history = new GradeHistory(fleet, template);
        var free = Enumerable.Range(0, template.Steps).Where(step => known[step] is null).ToArray();
        var exposure = history.Exposure[..^1].Sum();
        if (exposure == 0 && prior is null && free.Length > 0)
        {
            return null;
        }

        var pace = Math.Max(history.Passes.Sum(), 0.5) / exposure;
        var guesses = free.Select(step => prior is null ? pace : MeanRate(prior, step)).ToArray();
        var weights = free.Select(step => prior is not null ? PriorPasses : IsThin(history, step) ? 1.0 : 0).ToArray();
        var passes = free.Select((step, i) => history.Passes[step] + weights[i]).ToArray();
        var starts = free.Select((step, i) => passes[i] / (history.Exposure[step] + (weights[i] / guesses[i]))).ToArray();

        GradeChain ChainAt(double[] logFactors, double[]? curvatures = null)
        {
            var (rates, spreads) = (known.Select(rate => rate ?? 0).ToArray(), new double[template.Steps]);
            for (var i = 0; i < free.Length; i++)
            {
                rates[free[i]] = starts[i] * Math.Exp(logFactors[i]);
                spreads[free[i]] = curvatures is null ? 0 : 1 / Math.Sqrt(Math.Max(curvatures[i], 1));
            }

            var branches = template.Branches.Select(branch => new GradeBranch(branch.Share, [.. rates.Select((rate, step) => rate * (branch.Rates[step] / MeanRate(template, step)))]));
            return new([.. branches], template.Misclassification, [.. spreads]);
        }

        double Penalised(double[] logFactors) =>
            history.LogLikelihood(ChainAt(logFactors)) + logFactors.Select((x, i) => weights[i] * (x - (starts[i] / guesses[i] * Math.Exp(x)))).Sum();

        var best = free.Length == 0 ? [] : LikelihoodAscent.Maximum(Penalised, passes);
        var chain = ChainAt(best, LikelihoodAscent.Curvatures(Penalised, best));
        return new(chain, history.LogLikelihood(chain), [.. Explain(history, free, prior is null ? "the fleet's overall pace" : "the prior")]);
    }

    // One over the mean stay, across branches.
    private static double MeanRate(GradeChain chain, int step) => 1 / chain.Branches.Sum(branch => branch.Share / branch.Rates[step]);

    private static bool IsThin(GradeHistory history, int step) => history.Passes[step] < EnoughPasses || !history.SeenToStay(step);

    private static IEnumerable<string> Explain(GradeHistory history, int[] free, string support)
    {
        foreach (var step in free.Where(step => IsThin(history, step)))
        {
            var lack = history.Exposure[step] == 0 ? "was never seen"
                : history.Passes[step] == 0 ? "was never left"
                : history.SeenToStay(step) ? "was seldom left"
                : "was never found twice in a row";
            var grade = step == 0 ? "The best grade" : $"The grade {step} below the best";
            yield return $"{grade} {lack}, so its rate leans on {support}.";
        }

        if (history.Restorations > 0)
        {
            yield return $"Improvements taken for unrecorded restorations: {history.Restorations}.";
        }
    }
}
