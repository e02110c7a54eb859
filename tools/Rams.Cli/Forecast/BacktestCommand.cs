using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;

namespace Rams.Cli.Forecast;

internal sealed class BacktestCommand(Terminal terminal) : StudyCommand(
    terminal,
    "backtest",
    "Score forecasts on a table's own history, beside simple baselines. Needs no server.",
    "rams backtest examples/brake-pads.csv --limit 10 --falling")
{
    private const int FewAssets = 30;

    protected override void Run(ParseResult parsed)
    {
        var study = Open(parsed);
        var report = Score(study);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(report);
            return;
        }

        Introduce(report.Model, report.Notes);
        if (report.Readings is { } readings)
        {
            Print(readings);
        }

        if (report.RemainingLife is { } life)
        {
            Print(life);
        }
    }

    private static IEnumerable<string> Caveats(int assets, ReadingBacktest? readings, LifeBacktest? life)
    {
        if (readings is null)
        {
            yield return "Readings are not scored: the first halves of the histories are too little to learn from.";
        }
        else if (readings.Assets < FewAssets)
        {
            yield return $"With {Figures.Count(readings.Assets, "asset")}, the scores owe much to chance.";
        }

        if (life is null)
        {
            yield return "Remaining life is not scored: that takes an asset that reaches the limit, and others to learn from.";
        }
        else if (life.Assets < assets)
        {
            yield return $"Remaining life is scored on the {life.Assets:N0} of {assets:N0} assets that reached the limit. They tend to be the short-lived ones, so a sound forecast looks too long on them and their mean life looks too good.";
        }
    }

    private static string Label(ForecastMethod method) => method switch
    {
        ForecastMethod.LastValue => "Last value",
        ForecastMethod.StraightLine => "Straight line",
        ForecastMethod.FleetMean => "Fleet mean",
        _ => "Model",
    };

    private static Column<T>[] IntervalColumns<T>(Func<T, IntervalScore?> interval) =>
    [
        new("90% coverage", score => Percent(interval(score)?.Coverage), IsFigure: true),
        new("Width", score => Figures.Number(interval(score)?.MeanWidth), IsFigure: true),
        new("Interval score", score => Figures.Number(interval(score)?.Score), IsFigure: true),
    ];

    private Report Score(Study study)
    {
        using var progress = new ProgressLine(Terminal);
        List<Forecaster?> learned = [];

        // By tag, numbers in their natural order, so that the order of rows does not decide the folds.
        List<DegradationPath> paths = [.. study.Fleet.Assets.OrderBy(asset => asset.Tag.Length).ThenBy(asset => asset.Tag, StringComparer.Ordinal).Select(asset => asset.Path)];
        var readings = ReadingBacktest.Run(paths, Learn);
        var life = LifeBacktest.Run(paths, study.Limit, Learn);
        var first = learned.OfType<Forecaster>().FirstOrDefault()
            ?? throw new CommandException("There are too few readings to hold some back and learn from the rest. Add readings, or more assets.");
        return new(first.Model, [.. first.Notes, .. Caveats(paths.Count, readings, life), .. study.File.Notes], study.Warnings, study.Fleet.ClockUnit, readings, life);

        Forecaster? Learn(IReadOnlyList<DegradationPath> known)
        {
            progress.Report($"Learning and scoring, round {learned.Count + 1} of 3");
            learned.Add(study.Learn(known));
            return learned[^1];
        }
    }

    private void Print(ReadingBacktest test)
    {
        Column<ReadingScore>[] brier = test.Methods[0].BrierScore is null ? [] : [new("Brier score", score => Figures.Number(score.BrierScore), IsFigure: true)];
        Terminal.Line($"The last reading of {Figures.Count(test.Assets, "asset")}, forecast from the first half of the readings:");
        Terminal.Table(
            test.Methods,
            [
                new("Method", score => Label(score.Method)),
                new("Mean absolute error", score => Figures.Number(score.MeanAbsoluteError), IsFigure: true),
                .. IntervalColumns<ReadingScore>(score => score.Interval),
                .. brier,
            ]);
    }

    private void Print(LifeBacktest test)
    {
        Terminal.Line($"The remaining life of {Figures.Count(test.Assets, "asset")} at half life, learned from other assets:");
        Terminal.Table(
            test.Methods,
            [
                new("Method", score => Label(score.Method)),
                new("Relative error", score => Percent(score.MeanRelativeError), IsFigure: true),
                new("No answer", score => $"{score.Unanswered}", IsFigure: true),
                .. IntervalColumns<LifeScore>(score => score.Interval),
                new("α-λ accuracy", score => string.Join(" / ", score.AlphaLambda.Select(each => Percent(each.Accuracy))), IsFigure: true),
                new("Horizon", score => Percent(score.PrognosticHorizon), IsFigure: true),
            ]);
        Terminal.Line($"α-λ accuracy: forecasts within {Percent(test.Alpha)} of the remaining life at a quarter, half and three quarters of life.");
        Terminal.Line("Horizon: the share of life left when forecasts come within a tenth of the life, and stay there.");
    }

    private sealed record Report(
        ForecastModel Model, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings, string ClockUnit, ReadingBacktest? Readings, LifeBacktest? RemainingLife);
}
