using MathNet.Numerics;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;

namespace Rams.Reliability.Backtesting;

/// <summary>Maps evenly spaced whole numbers to the grades of a chain, from the best value seen to the worst or the limit.</summary>
/// <param name="Step">Signed: from one value to the next worse.</param>
public sealed record GradeScale(double Best, double Step, int Steps)
{
    private const int FewSteps = 10;
    private const double LeastStaying = 0.25;
    private const double MaxImproving = 0.05;
    private const double LeastExpectedMoves = 4;

    /// <summary>Null where the values are not whole numbers, or span more grades than a chain can have.</summary>
    public static GradeScale? Of(IReadOnlyList<DegradationPath> fleet, Limit limit)
    {
        var values = fleet.SelectMany(path => path.Values.ToArray()).Distinct().OrderBy(value => limit.Sign * value).ToList();
        if (values.Count == 0 || values.Any(value => !double.IsInteger(value) || Math.Abs(value) > int.MaxValue))
        {
            return null;
        }

        var marks = double.IsInteger(limit.Value) && Math.Abs(limit.Value) <= int.MaxValue ? values.Append(limit.Value) : values;
        var step = limit.Sign * (double)Math.Max(1, Euclid.GreatestCommonDivisor([.. marks.Select(value => (long)(value - values[0]))]));
        var steps = Math.Ceiling(Math.Max((values[^1] - values[0]) / step, (limit.Value - values[0]) / step));
        return steps <= GradeChain.MostSteps ? new(values[0], step, Math.Max(1, (int)steps)) : null;
    }

    /// <summary>Whether the readings behave as grades do, unlike a noisy measurement that was rounded.</summary>
    public static bool Suits(IReadOnlyList<DegradationPath> fleet, Limit limit)
    {
        if (Of(fleet, limit) is not { Steps: <= FewSteps })
        {
            return false;
        }

        var changes = fleet.SelectMany(path => Enumerable.Range(1, Math.Max(0, path.Count - 1)).Select(i => limit.Sign * (path.Values[i] - path.Values[i - 1]))).ToList();
        var oftenStay = changes.Count(change => change == 0) >= LeastStaying * changes.Count;
        var seldomImprove = changes.Count(change => change < 0) <= MaxImproving * changes.Count;
        return oftenStay && seldomImprove && !StaysForSetTimes(fleet, limit);
    }

    // A grade is as likely to be left just after it is entered as later. Steady wear that is rounded must first cross the whole unit.
    private static bool StaysForSetTimes(IReadOnlyList<DegradationPath> fleet, Limit limit)
    {
        var steps = new List<(bool IsFirst, bool Leaves)>();
        foreach (var path in fleet)
        {
            var (worst, entered) = (limit.Sign * path.Values[0], default(int?));
            for (var i = 1; i < path.Count; i++)
            {
                var leaves = limit.Sign * path.Values[i] > worst;
                if (entered is not null)
                {
                    steps.Add((IsFirst: entered == i - 1, leaves));
                }

                (worst, entered) = leaves ? (limit.Sign * path.Values[i], i) : (worst, entered);
            }
        }

        var (first, later) = (steps.FindAll(step => step.IsFirst), steps.FindAll(step => !step.IsFirst));
        var expected = later.Count == 0 ? 0 : first.Count * later.Average(step => step.Leaves ? 1.0 : 0);
        return expected >= LeastExpectedMoves && first.Count(step => step.Leaves) < expected / 3;
    }

    /// <summary>The first grade at or past a value, within the scale.</summary>
    public int GradeOf(double value) => (int)Math.Clamp(Math.Ceiling((value - Best) / Step), 0, Steps);

    public double ValueOf(int grade) => Best + (grade * Step);
}
