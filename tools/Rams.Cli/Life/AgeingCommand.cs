using System.CommandLine;
using Rams.Analyses;
using Rams.Analyses.FailureData;
using Rams.Cli.Analyze;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Statistics;
using Rams.Formats.Lives;
using Rams.Formats.Tables;
using static System.FormattableString;

namespace Rams.Cli.Life;

internal sealed class AgeingCommand : ClientCommand
{
    private readonly Option<string> className = new("--class") { Description = "The class whose records are read.", HelpName = "NAME", Required = true };
    private readonly Option<string> mode = new("--failure-mode") { Description = "One of its failure modes.", HelpName = "NAME", Required = true };
    private readonly Option<string> from = new("--from") { Description = "Since when failures have been recorded in full.", HelpName = "DATE" };
    private readonly Option<string> to = new("--to") { Description = "Until when. By default the present.", HelpName = "DATE" };
    private readonly Option<string[]> renewedBy = new("--renewed-by") { Description = "Another failure mode whose repair makes the item new. Repeat for each.", HelpName = "MODE" };
    private readonly Option<bool> newOnly = new("--new-only") { Description = "Leave out lives that began before --from, as earlier renewals went unrecorded." };
    private readonly Option<bool> adopt = new("--adopt") { Description = "Write the fit into the class, so that its plans follow. Needs an administrator's key." };
    private readonly ReportOption report = new();

    public AgeingCommand(Terminal terminal)
        : base(
            terminal,
            "ageing",
            "Fit a failure mode's life to the platform's own records, and let its plans adopt it.",
            "rams ageing --class point-motor --failure-mode wear-out --report lives.html",
            "rams ageing --class point-motor --failure-mode wear-out --from 2015-01-01 --adopt")
    {
        Option[] options = [className, mode, from, to, renewedBy, newOnly, adopt, report];
        Array.ForEach(options, Add);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var selection = new LifeSelection
        {
            Class = parsed.GetRequiredValue(className),
            FailureMode = parsed.GetRequiredValue(mode),
            From = Time(parsed, from),
            To = Time(parsed, to),
            RenewedBy = parsed.GetValue(renewedBy) ?? [],
            NewOnly = parsed.GetValue(newOnly),
        };
        var (asJson, adopts) = (parsed.GetValue(RamsCommand.Json), parsed.GetValue(adopt));
        var estimate = await client.GetAsync<AgeingEstimate>("lifetimes/ageing" + QueryString.Create(Filters(selection).Where(pair => pair.Value is not null)), cancellation);
        var lives = asJson && parsed.GetValue(report) is null ? [] : await client.ListAsync<RecordedLife>("lifetimes", Filters(selection), cancellation);
        var described = Describe(estimate, lives);

        // Whatever can still fail does so before the class is changed.
        report.Write(parsed, Terminal, () => described, input: ".");
        estimate = adopts ? await client.AdoptAsync(selection, cancellation) : estimate;
        if (asJson)
        {
            Terminal.Json(estimate);
            return ExitCode.Success;
        }

        Terminal.Print(described with { Plots = [] });
        if (estimate.Proposed is { } proposed)
        {
            var fields = Invariant($"mttf: {proposed.Mttf}{(proposed.Ageing is { } shape ? Invariant($", ageing: {shape}") : "")}, rateUncertainty: 0");
            Terminal.Line(adopts ? $"Adopted {fields}. Put these in the class's file too, or the next 'rams apply' of it undoes them." : $"With --adopt the class gets {fields}.");
        }

        return ExitCode.Success;
    }

    private static DateTimeOffset? Time(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : TimeText.TryParse(text, out var time, out var problem) ? time
        : throw new CommandException($"{option.Name}: {problem}");

    private static List<KeyValuePair<string, string?>> Filters(LifeSelection selection) =>
    [
        new("class", selection.Class),
        new("failureMode", selection.FailureMode),
        new("from", selection.From?.ToString("O")),
        new("to", selection.To?.ToString("O")),
        new("newOnly", selection.NewOnly ? "true" : null),
        .. selection.RenewedBy.Select(name => new KeyValuePair<string, string?>("renewedBy", name)),
    ];

    private static Report Describe(AgeingEstimate estimate, List<RecordedLife> lives)
    {
        List<LifeRow> rows = [.. lives.Where(life => life.LocalFactor > 0)
            .Select(life => new LifeRow(life.Days * life.LocalFactor, life.EndedBy == LifeEnd.Failure ? LifeEvent.Failure : LifeEvent.Censored, life.EntryDays * life.LocalFactor))];
        var analysis = rows.Count > 0 ? FailureAnalysis.Of(new LifeTable(rows, [], "days", estimate.Notes)).Report : new Report("") { Figures = [new("Items", 0)], Notes = estimate.Notes };
        var configured = estimate.Configured;
        (string Name, Cell Configured, BoundedFigure? Fitted)[] figures =
        [
            ("mttf (days)", configured.Mttf is { IsTime: true } mttf ? (Cell)mttf.InDays() : configured.Mttf?.ToString(), estimate.MttfDays),
            ("ageing", configured.Ageing, estimate.Ageing),
        ];
        var comparison = ReportTable.Of(
            "What plans use",
            figures,
            ("Field", row => row.Name),
            ("Configured", row => row.Configured),
            ("Fitted", row => row.Fitted?.Value),
            ("Lower", row => row.Fitted?.Lower),
            ("Upper", row => row.Fitted?.Upper));
        return analysis with
        {
            Title = $"Recorded lives of {estimate.Class}: {estimate.FailureMode}",
            Tables = [.. analysis.Tables, comparison],
            Notes = estimate.Obstacle is null ? analysis.Notes : [.. analysis.Notes, $"The fit cannot be adopted. {estimate.Obstacle}"],
        };
    }
}
