using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;

namespace Rams.Cli.Forecast;

internal sealed class ForecastCommand : StudyCommand
{
    private readonly Option<string> at = new("--at") { Description = "A table (asset, usage or time) of when to forecast each asset's reading.", HelpName = "FILE" };

    public ForecastCommand(Terminal terminal)
        : base(
            terminal,
            "forecast",
            "Learn how a fleet wears from a table, and give each asset's remaining life. Needs no server.",
            "rams forecast examples/brake-pads.csv --limit 10 --falling --at examples/brake-pads-next.csv",
            "rams forecast examples/culvert-grades.csv --limit 5") => Add(at);

    protected override void Run(ParseResult parsed)
    {
        using var progress = new ProgressLine(Terminal);
        var moments = parsed.GetValue(at) is { } path ? Read(parsed, path, needsValues: false) : null;
        var study = Open(parsed, moments);
        var ahead = moments is null ? [] : Moments.Ahead(moments, study);
        progress.Report("Learning from the fleet");
        var forecaster = study.Learn(study.Fleet.Paths)
            ?? throw new CommandException("There are too few readings to learn how the fleet wears. Add readings of the same assets at later times or usage.");
        var assets = study.Fleet.Assets.Select((asset, done) =>
        {
            progress.Report($"Forecasting asset {done + 1:N0} of {study.Fleet.Assets.Count:N0}");
            return AssetForecast.Of(asset, forecaster, study.Limit, ahead.GetValueOrDefault(asset.Tag));
        });
        var behaviour = forecaster.Wears ? Behaviour.Wears : Behaviour.Fluctuates;
        var report = new ForecastReport(forecaster.Model, behaviour, [.. forecaster.Notes, .. study.File.Notes], study.Warnings, forecaster.Parameters, study.Fleet.ClockUnit, [.. assets]);
        progress.Dispose();
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(report);
            return;
        }

        Introduce(report.Model, report.Notes);
        Terminal.Line(forecaster.Wears
            ? $"Life is counted in {(study.Fleet.OnUsage ? "the table's usage" : "days")} from each asset's last reading, shortest first."
            : "Each level is the asset's baseline.");
        Terminal.Table(report.Assets.OrderBy(asset => asset.RemainingLife.P05 ?? double.PositiveInfinity), [.. Columns(report, moments is not null)]);
    }

    private static IEnumerable<Column<AssetForecast>> Columns(ForecastReport report, bool hasMoments)
    {
        yield return new("Asset", asset => asset.Asset);
        yield return new("Level", asset => Figures.Number(asset.Level), IsFigure: true);
        (string Name, Func<Spread, double?> Of)[] quantiles = [("5%", spread => spread.P05), ("50%", spread => spread.P50), ("95%", spread => spread.P95)];
        foreach (var (name, of) in report.Behaviour == Behaviour.Wears ? quantiles : [])
        {
            yield return new($"Life {name}", asset => Figures.Number(of(asset.RemainingLife)) ?? (asset.IsKnown ? "never" : "unknown"), IsFigure: true);
        }

        foreach (var (name, of) in hasMoments ? quantiles : [])
        {
            yield return new($"Reading {name}", asset => asset.Forecast is { } forecast ? Figures.Number(of(forecast)) : null, IsFigure: true);
        }

        if (hasMoments && report.Assets[0].Grades is not null)
        {
            yield return new("Grades", asset => asset.Forecast is null
                ? null
                : string.Join(", ", asset.Grades!.Where(chance => chance.Probability >= 0.005).Select(chance => $"{chance.Grade}: {Percent(chance.Probability)}")));
        }

        yield return new("Note", asset => asset switch
        {
            { Restored: true } => "restored since its last reading",
            { Breached: true } => "last reading at or past the limit",
            { Unconfirmed: true } => $"life if the last reading, {Figures.Number(asset.LastValue)}, is true: measure again",
            { SuspectedRestorations: > 0 } => "suspected restoration",
            _ => "",
        });
    }
}
