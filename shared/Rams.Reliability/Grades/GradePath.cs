using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

/// <summary>The grades found on one asset, 0 being the best, in order of time or usage.</summary>
public sealed class GradePath
{
    public GradePath(IEnumerable<double> times, IEnumerable<int> grades)
    {
        Times = [.. times];
        Grades = [.. grades];
        if (Times.Count != Grades.Count)
        {
            throw new ArgumentException($"There are {Times.Count} times and {Grades.Count} grades; give one time for each grade.", nameof(grades));
        }

        for (var i = 0; i < Times.Count; i++)
        {
            if (!double.IsFinite(Times[i]) || (i > 0 && Times[i] < Times[i - 1]))
            {
                throw Guard.Refuse(nameof(times), Times[i], "finite and in rising order");
            }
        }
    }

    public IReadOnlyList<double> Times { get; }

    public IReadOnlyList<int> Grades { get; }
}
