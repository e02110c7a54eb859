using Rams.Cli.Shell;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Signals;

namespace Rams.Cli.Forecast;

/// <summary>A fleet and the question asked of it.</summary>
/// <param name="Model">Null lets the data choose.</param>
internal sealed record Study(HistoryFile File, Fleet Fleet, Limit Limit, ForecastModel? Model)
{
    public IReadOnlyList<string> Warnings => [.. Fleet.Warnings, .. File.Warnings, .. WrongWay()];

    public static Study Of(HistoryFile file, ILookup<string, WorkDone>? work, bool onUsage, Limit limit, ForecastModel? model)
    {
        // A mean of grades is no grade, so they are never condensed.
        var raw = Fleet.Of(file, work, limit, onUsage, condense: false);
        if (model == ForecastModel.Markov && GradeScale.Of(raw.Paths, limit) is null)
        {
            throw new CommandException($"--model markov needs values that are whole numbers, at most {GradeChain.MostSteps} grades from the best one to the limit. Leave out --model for measurements.");
        }

        var graded = model == ForecastModel.Markov || (model is null && GradeScale.Suits(Cycle.Paths(raw.Paths), limit));
        return new(file, graded || !file.HasTimes ? raw : Fleet.Of(file, work, limit, onUsage, condense: true), limit, model);
    }

    public Forecaster? Learn(IReadOnlyList<DegradationPath> paths) => Forecaster.Learn(paths, Limit, Model);

    private IEnumerable<string> WrongWay()
    {
        var paths = Cycle.Paths(Fleet.Paths);
        var away = paths.Count(path => Limit.Sign * (path.Values[^1] - path.Values[0]) < 0);
        var towards = paths.Count(path => Limit.Sign * (path.Values[^1] - path.Values[0]) > 0);
        var beyond = paths.Count(path => Limit.IsReachedBy(path.Values[0]));
        var remedy = Limit.Falling ? "Leave out --falling if wear raises the value." : "Add --falling if wear lowers the value.";
        if (away > towards && !LastingTrend.IsAbsent(paths, direction: 0))
        {
            yield return $"The values {(Limit.Falling ? "rise" : "fall")} on {away:N0} of {Figures.Count(paths.Count, "asset")}, against the direction of the limit. {remedy}";
        }
        else if (2 * beyond > paths.Count)
        {
            yield return $"The first reading is at or past the limit on {beyond:N0} of {Figures.Count(paths.Count, "asset")}. Check --limit. {remedy}";
        }
    }
}
