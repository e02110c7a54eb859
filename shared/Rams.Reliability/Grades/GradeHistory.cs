namespace Rams.Reliability.Grades;

/// <summary>A fleet's inspections, arranged for their likelihood to be evaluated many times.</summary>
internal sealed class GradeHistory
{
    private const double Least = 1e-300;

    private readonly List<(double Elapsed, int Grade)[]> runs = [];
    private readonly Dictionary<(int From, int To, double Elapsed), int> moves = [];
    private readonly double[] stayed;

    /// <param name="template">Tells which improvements are misgrading and which are restorations.</param>
    public GradeHistory(IEnumerable<GradePath> fleet, GradeChain template)
    {
        (stayed, Exposure, Passes) = (new double[template.States], new double[template.States], new double[template.States]);
        foreach (var path in fleet.Where(path => path.Grades.Count > 0))
        {
            List<(double Elapsed, int Grade)> run = [];
            var floor = 0;
            for (var i = 0; i < path.Grades.Count; i++)
            {
                var grade = template.CheckGrade(path.Grades[i]);
                var elapsed = i == 0 ? 0 : path.Times[i] - path.Times[i - 1];
                var restored = BestBehind(template, grade, floor) is null;

                // Two grades at one moment say nothing of a rate.
                if (restored || (elapsed == 0 && template.Misclassification is null))
                {
                    Restorations += restored ? 1 : 0;
                    Add(run);
                    (run, floor) = ([], 0);
                }

                floor = BestBehind(template, grade, floor) ?? grade;
                run.Add((elapsed, grade));
            }

            Add(run);
        }
    }

    public int Restorations { get; }

    /// <summary>Roughly how long the fleet spent in each grade.</summary>
    public double[] Exposure { get; }

    /// <summary>How often each grade was left for a worse one.</summary>
    public double[] Passes { get; }

    public bool SeenToStay(int grade) => stayed[grade] > 0;

    /// <summary>Given each run's first grade (Kalbfleisch and Lawless 1985).</summary>
    public double LogLikelihood(GradeChain chain) =>
        chain is { Branches.Length: 1, Misclassification: null } ? Direct(chain.Branches[0].Rates.AsSpan()) : Filtered(chain);

    // The best true grade, no better than the floor, that can be reported as this one.
    private static int? BestBehind(GradeChain chain, int reported, int floor)
    {
        for (var grade = floor; grade < chain.States; grade++)
        {
            if (chain.Misclassification is { } rows ? rows[grade][reported] > 0 : grade == reported)
            {
                return grade;
            }
        }

        return null;
    }

    private void Add(List<(double Elapsed, int Grade)> run)
    {
        if (run.Count < 2)
        {
            return;
        }

        runs.Add([.. run]);
        var from = run[0].Grade;
        foreach (var (elapsed, grade) in run.Skip(1))
        {
            var to = Math.Max(from, grade);
            if (to == from)
            {
                stayed[from] += elapsed;
            }
            else
            {
                moves[(from, to, elapsed)] = moves.GetValueOrDefault((from, to, elapsed)) + 1;
            }

            for (var passed = from; passed <= to; passed++)
            {
                Exposure[passed] += elapsed / (to - from + 1);
                Passes[passed] += passed < to ? 1 : 0;
            }

            from = to;
        }
    }

    private double Direct(ReadOnlySpan<double> rates)
    {
        var sum = 0.0;
        for (var grade = 0; grade < rates.Length; grade++)
        {
            sum -= rates[grade] * stayed[grade];
        }

        Span<double> buffer = stackalloc double[rates.Length + 1];
        foreach (var ((from, to, elapsed), count) in moves)
        {
            // Every grade past the one found counts as one.
            var used = rates[from..Math.Min(to + 1, rates.Length)];
            var state = buffer[..(used.Length + 1)];
            state.Clear();
            state[0] = 1;
            GradeProgression.Advance(state, used, elapsed);
            sum += count * Math.Log(Math.Max(state[to - from], Least));
        }

        return sum;
    }

    private double Filtered(GradeChain chain)
    {
        var sum = 0.0;
        var state = new double[chain.StateLength];
        foreach (var run in runs)
        {
            chain.Restart(state, run[0].Grade);
            foreach (var (elapsed, grade) in run.AsSpan(1))
            {
                chain.Update(state, elapsed, grade, out var likelihood);
                sum += Math.Log(Math.Max(likelihood, Least));
            }
        }

        return sum;
    }
}
