using Rams.Reliability.Numerics;

namespace Rams.Reliability.Markov;

/// <summary>
/// A system that moves between states, numbered from 0, at constant rates (Vatn 2007, sections 19.8 and 19.9).
/// No solution subtracts rates or probabilities, so a rare state keeps its digits beside fast repairs.
/// </summary>
public sealed class MarkovProcess
{
    public const int MostStates = 128;

    // Each doubling of a rate times a time costs one matrix product.
    private const double MaxJumps = 1e30;

    private readonly double[] rates;

    /// <param name="transitions">Rates between the same two states add up.</param>
    public MarkovProcess(int states, IEnumerable<(int From, int To, double Rate)> transitions)
    {
        ArgumentNullException.ThrowIfNull(transitions);
        States = states is >= 1 and <= MostStates ? states : throw Guard.Refuse(nameof(states), states, $"from 1 to {MostStates}");
        rates = new double[states * states];
        foreach (var (from, to, rate) in transitions)
        {
            rates[(Checked(from) * states) + Checked(to)] += from != to ? Guard.NonNegative(rate) : throw Guard.Refuse(nameof(to), to, "another state than the one left");
        }

        Guard.Finite(rates.Sum(), "the sum of the rates");
    }

    public int States { get; }

    public double Rate(int from, int to) => rates[(Checked(from) * States) + Checked(to)];

    /// <summary>The reciprocal of the mean stay in a state.</summary>
    public double ExitRate(int state) => Enumerable.Range(0, States).Sum(to => Rate(state, to));

    /// <summary>The long-run share of time in each state. The start matters only where some states cannot be reached from others.</summary>
    public double[] SteadyState(int start = 0)
    {
        var reaches = Reachability();
        var all = Enumerable.Range(0, States).ToArray();
        var recurrent = Array.ConvertAll(all, state => Array.TrueForAll(all, other => !reaches[state, other] || reaches[other, state]));
        var entered = StateReduction.Absorb(rates, recurrent, Checked(start)).Probabilities;
        var shares = new double[States];
        foreach (var closed in all.Where(state => recurrent[state]).GroupBy(state => Array.Find(all, other => reaches[state, other])))
        {
            var weight = closed.Sum(state => entered[state]);
            foreach (var (state, share) in closed.Zip(StateReduction.Balance([.. closed.Select(from => closed.Select(to => Rate(from, to)).ToArray())])))
            {
                shares[state] = weight * share;
            }
        }

        return shares;
    }

    /// <summary>How often each state is entered in the long run (eq. 147).</summary>
    public double[] VisitFrequencies(int start = 0) => [.. SteadyState(start).Select((share, state) => share * ExitRate(state))];

    /// <summary>The probability of ever reaching one of some states, and the mean time that takes: infinite unless it is certain.</summary>
    public (double Probability, double MeanTime) FirstPassage(int start, IEnumerable<int> targets)
    {
        var wanted = targets.Select(Checked).ToHashSet();
        var reaches = WithAbsorbing(wanted).Reachability();
        var lost = Enumerable.Range(0, States).Where(state => !wanted.Any(target => reaches[state, target])).ToHashSet();
        var (probabilities, meanTime) = StateReduction.Absorb(rates, [.. Enumerable.Range(0, States).Select(state => wanted.Contains(state) || lost.Contains(state))], Checked(start));
        return lost.Any(state => reaches[start, state]) ? (Math.Min(1, wanted.Sum(state => probabilities[state])), double.PositiveInfinity) : (1, meanTime);
    }

    /// <summary>The same process, stopped when it enters one of some states. Its time-dependent solution gives the reliability.</summary>
    public MarkovProcess WithAbsorbing(IEnumerable<int> states)
    {
        var stopped = states.Select(Checked).ToHashSet();
        return new(States, rates.Select((rate, i) => (From: i / States, To: i % States, Rate: rate)).Where(move => move.Rate > 0 && !stopped.Contains(move.From)));
    }

    /// <summary>The probability of each state at a time (eq. 152).</summary>
    public double[] ProbabilitiesAt(int start, double time) => Course(start, time, 1)[1];

    /// <summary>The probability of each state at time 0 and after each of some equal steps up to a horizon.</summary>
    public IReadOnlyList<double[]> Course(int start, double horizon, int steps)
    {
        if (rates.Max() * Guard.NonNegative(horizon) > MaxJumps)
        {
            throw Guard.Refuse(nameof(horizon), horizon, "at most 1e30 times the shortest mean stay");
        }

        double[] step = [.. rates];
        MatrixExponential.ToTransitions(step, States, horizon / Guard.Positive(steps));
        List<double[]> course = [new double[States]];
        course[0][Checked(start)] = 1;
        while (course.Count <= steps)
        {
            var (last, next) = (course[^1], new double[States]);
            for (var i = 0; i < step.Length; i++)
            {
                next[i % States] += last[i / States] * step[i];
            }

            course.Add(Array.ConvertAll(next, probability => Math.Min(1, probability)));
        }

        return course;
    }

    private int Checked(int state) => state >= 0 && state < States ? state : throw Guard.Refuse(nameof(state), state, $"from 0 to {States - 1}");

    private bool[,] Reachability()
    {
        var reaches = new bool[States, States];
        var waiting = new Stack<int>();
        for (var from = 0; from < States; from++)
        {
            reaches[from, from] = true;
            waiting.Push(from);
            while (waiting.TryPop(out var via))
            {
                for (var to = 0; to < States; to++)
                {
                    if (rates[(via * States) + to] > 0 && !reaches[from, to])
                    {
                        reaches[from, to] = true;
                        waiting.Push(to);
                    }
                }
            }
        }

        return reaches;
    }
}
