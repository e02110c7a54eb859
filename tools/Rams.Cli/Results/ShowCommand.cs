using System.CommandLine;
using System.Text.Json;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Cli.Work;
using Rams.Formats.Text;

namespace Rams.Cli.Results;

internal sealed class ShowCommand : ClientCommand
{
    private static readonly string[] OfAssets = ["class", .. View.Place];

    private readonly Argument<string> what = new Argument<string>("WHAT") { Description = "The results to list." }
        .AcceptOnlyFromAmong(
            "conditions", "plans", "renewals", "life", "forecast-record", "systems", "alerts",
            "orders", "needs", "lines", "runs", "defects", "restrictions", "fitments", "waiting", "register-changes",
            "rejections", "bad-values", "corrections", "failures", "maintenance", "pareto", "figures");

    private readonly Option<string> asset = new("--asset") { Description = "Only this asset, with the reasons behind its results.", HelpName = "TAG" };
    private readonly Option<string> name = new("--name") { Description = "Systems: only this one, with what drives its risk.", HelpName = "NAME" };
    private readonly Option<bool> all = new("--all") { Description = "Include alerts that have cleared, restrictions that are lifted, and orders that are closed." };

    private readonly Option<string>[] recordFilters =
    [
        new("--class") { Description = "Only this class.", HelpName = "NAME" },
        new("--under") { Description = "Only this asset and its parts.", HelpName = "TAG" },
        new("--line") { Description = "Only this line.", HelpName = "LINE" },
        new("--track") { Description = "Only this track.", HelpName = "NAME" },
        new("--from-km") { Description = "Only from this kilometre.", HelpName = "KM" },
        new("--to-km") { Description = "Only up to this kilometre.", HelpName = "KM" },
        new("--parent") { Description = "Fitments and needs: only the parts of this parent.", HelpName = "TAG" },
        new("--from") { Description = "Records: the earliest time, such as 2026-01-01T00:00:00Z.", HelpName = "TIME" },
        new("--to") { Description = "Records: the latest time.", HelpName = "TIME" },
        new("--search") { Description = "Failures and maintenance: words that must all occur.", HelpName = "WORDS" },
        new("--by") { Description = "Pareto: cost (the default), delay, downTime or failures.", HelpName = "MEASURE" },
        new("--group") { Description = "Pareto: asset (the default), class, failureMode, cause, severity, detection, item, line or manufacturer.", HelpName = "FIELD" },
    ];

    private readonly Option<int> limit = new("--limit")
    {
        Description = "The most rows to print.",
        HelpName = "COUNT",
        DefaultValueFactory = _ => 30,
        CustomParser = result => Usage.WholeNumber(result, least: 1),
    };

    public ShowCommand(Terminal terminal)
        : base(terminal, "show", "List a running platform's results, the most urgent first.", "rams show alerts", "rams show conditions --limit 10", "rams show plans --asset \"Points 1\"")
    {
        Add(what);
        Add(asset);
        Add(name);
        Add(limit);
        Add(all);
        Array.ForEach(recordFilters, Add);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        await (parsed.GetRequiredValue(what) switch
        {
            "systems" when parsed.GetValue(name) is { } system => ShowSystemAsync(parsed, client, system, cancellation),
            _ when parsed.GetValue(name) is not null => throw new CommandException($"--name does not apply to {parsed.GetValue(what)}. Leave it out."),
            "systems" => ShowAsync(SystemViews.Systems),
            "conditions" => ShowAsync(Views.Conditions with { Filters = OfAssets }),
            "plans" => ShowAsync(Views.Plans with { Filters = OfAssets }),
            "renewals" => ShowAsync(Views.Renewals with { Filters = OfAssets }),
            "orders" => ShowAsync(OrderCommands.List, active: parsed.GetValue(all) ? null : "true"),
            "needs" => ShowAsync(RailwayViews.Needs),
            "lines" or "runs" when parsed.GetValue(asset) is not null => throw new CommandException($"--asset does not apply to {parsed.GetValue(what)}. Leave it out."),
            "lines" => ShowAsync(RailwayViews.Lines),
            "runs" => ShowAsync(RailwayViews.Runs),
            "defects" => ShowAsync(RailwayViews.Defects),
            "restrictions" => ShowAsync(RailwayViews.Restrictions, active: parsed.GetValue(all) ? null : "true"),
            "fitments" => ShowAsync(RailwayViews.Fitments),
            "waiting" => ShowAsync(RailwayViews.Waiting),
            "register-changes" => ShowAsync(RailwayViews.RegisterChanges),
            "life" when parsed.GetValue(asset) is null => throw new CommandException("A life is shown for one asset. Add --asset TAG; 'rams show renewals' lists every end of life."),
            "life" => ShowAsync(ForecastViews.Life),
            "forecast-record" when parsed.GetValue(asset) is not null => throw new CommandException("The record is kept by class. Leave out --asset."),
            "forecast-record" => ShowAsync(ForecastViews.Record),
            "corrections" => ShowAsync(Views.Corrections),
            "rejections" when parsed.GetValue(asset) is not null => throw new CommandException("A rejected payload has no asset. Leave out --asset."),
            "rejections" => ShowAsync(Views.Rejections),
            "bad-values" => ShowAsync(Views.BadValues),
            "failures" => ShowAsync(RecordViews.Failures),
            "maintenance" => ShowAsync(RecordViews.Maintenance),
            "pareto" => ShowAsync(RecordViews.Pareto),
            "figures" => ShowAsync(RecordViews.Classes),
            _ => ShowAsync(Views.Alerts with { Filters = OfAssets }, active: parsed.GetValue(all) ? null : "true"),
        });
        return ExitCode.Success;

        async Task ShowAsync<T>(View<T> view, string? active = null)
        {
            var given = recordFilters.Where(option => parsed.GetValue(option) is not null).ToDictionary(option => option.Name[2..].Replace("-km", "Km", StringComparison.Ordinal), parsed.GetValue);
            if (given.Keys.Except(view.Filters).FirstOrDefault() is { } unused)
            {
                throw new CommandException($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(unused)} does not apply to {parsed.GetValue(what)}. Leave it out.");
            }

            var items = await view.FetchAsync(client, [.. given, new(view.AssetFilter, given.ContainsKey(view.AssetFilter) ? null : parsed.GetValue(asset)), new("active", active)], cancellation);
            Print(parsed, view, [.. items.Take(parsed.GetValue(limit))], items.Count);
        }
    }

    private async Task ShowSystemAsync(ParseResult parsed, PlatformClient client, string system, CancellationToken cancellation)
    {
        var risks = await SystemViews.Systems.FetchAsync(client, [], cancellation);
        var risk = risks.Find(risk => risk.Name == system) ?? throw new CommandException(
            $"There is no system {Wording.Quote(system)}. {(Wording.Nearest(system, risks.Select(risk => risk.Name)) is { } nearest ? $"Did you mean {Wording.Quote(nearest)}?" : "'rams show systems' lists them.")}");
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(risk);
        }
        else
        {
            Terminal.Print(risk);
        }
    }

    private void Print<T>(ParseResult parsed, View<T> view, List<T> items, int total)
    {
        var tag = parsed.GetValue(asset);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(new { items, total });
            return;
        }

        if (total == 0)
        {
            Terminal.Line(tag is null ? $"There are no {view.Noun}." : $"There are no {view.Noun} for {Wording.Quote(tag)}. A tag must match exactly, letter case included.");
            return;
        }

        Terminal.Table(items, view.Columns);
        if (tag is not null || view.AlwaysExplained)
        {
            items.Select(view.Explanation).OfType<string>().SelectMany(text => text.Split('\n')).ToList().ForEach(Terminal.Line);
        }

        if (items.Count < total)
        {
            Terminal.Line($"These are {items.Count:N0} of {total:N0}; --limit shows more.");
        }
    }
}
