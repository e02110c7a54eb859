using Rams.Contracts.Conditions;
using Rams.Reliability.Grades;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Estimation;

/// <summary>Follows condition grades with a Markov chain.</summary>
/// <param name="grades">The value of each state, from the best to the failed one.</param>
internal sealed class GradeEstimator(GradeChain chain, IReadOnlyList<double> grades) : Estimator
{
    // A step too short for the slope of the expected grade to change.
    private readonly Lazy<double> moment = new(() => 1e-6 * (chain.LifeQuantile(chain.Start(0), grades.Count - 1, 0.5) ?? 0));

    /// <summary>The state whose grade is nearest to a value; of two, the worse.</summary>
    public static int StateOf(IReadOnlyList<double> grades, double value) => Enumerable.Range(0, grades.Count).Reverse().MinBy(state => Math.Abs(grades[state] - value));

    public override Belief After(in Belief belief, in Observation observation, long time)
    {
        var observed = StateOf(grades, observation.Value);
        if (belief.Grades is null)
        {
            return belief with { Grades = chain.Start(observed) };
        }

        double[] state = [.. belief.Grades];
        var restored = chain.Update(state, observation.Elapsed, observed) == GradeFinding.SuspectedRestoration;
        return belief with { Grades = state, SuspectedRestorationAt = restored ? time : belief.SuspectedRestorationAt };
    }

    // A grade holds for the whole of its window, so the lag does not count.
    public override Outlook Outlook(in Belief belief, double lag, double? upper, double? lower) =>
        new Ahead(chain, grades, moment, belief.Grades ?? [], Enumerable.Range(0, grades.Count).FirstOrDefault(state => grades[state] >= upper || grades[state] <= lower, grades.Count - 1));

    private sealed class Ahead(GradeChain chain, IReadOnlyList<double> grades, Lazy<double> moment, double[] state, int limit) : Outlook
    {
        private IReadOnlyList<GradeProbability> Now => field ??= Distribution(0);

        public override (double Value, double Sd) Level
        {
            get
            {
                var mean = Mean(Now);
                return (mean, Math.Sqrt(Now.Sum(grade => grade.Probability * (grade.Grade - mean) * (grade.Grade - mean))));
            }
        }

        /// <summary>The slope of the expected grade.</summary>
        public override (double Value, double? Sd)? Drift => (moment.Value > 0 ? (Mean(GradesAt(moment.Value)) - Mean(Now)) / moment.Value : 0, null);

        public override Summary Summary => new(state);

        public override double ReachProbability(double elapsed) => chain.ReachProbability(state, limit, elapsed);

        public override IReadOnlyList<GradeProbability> GradesAt(double elapsed) => elapsed == 0 ? Now : Distribution(elapsed);

        protected override double? LifeQuantile(double probability) => chain.LifeQuantile(state, limit, probability);

        protected override double LevelQuantile(double elapsed, double probability, double shortestSwing)
        {
            var below = 0.0;
            return GradesAt(elapsed).OrderBy(grade => grade.Grade).First(grade => (below += grade.Probability) >= probability).Grade;
        }

        private static double Mean(IEnumerable<GradeProbability> distribution) => distribution.Sum(grade => grade.Grade * grade.Probability);

        private List<GradeProbability> Distribution(double elapsed) =>
            [.. grades.Zip(chain.Probabilities(state, elapsed), (grade, probability) => new GradeProbability(grade, probability))];
    }
}
