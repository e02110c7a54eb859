using System.CommandLine;
using System.Globalization;
using Rams.Cli.Import;
using Rams.Cli.Shell;
using Rams.Reliability.Backtesting;

namespace Rams.Cli.Forecast;

/// <summary>A command that learns a fleet from a table, with no server.</summary>
internal abstract class StudyCommand : ExampleCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A CSV, TSV or xlsx table with the columns asset, usage or time, and value." };
    private readonly Option<bool> falling = new("--falling") { Description = "Wear lowers the value, so the limit is a lower one." };
    private readonly TableFlags flags = new();

    private readonly Option<string> maintenance = new("--maintenance")
    {
        Description = "A table of the work done: asset, time, activity and restores. For readings without times: asset and usage.",
        HelpName = "FILE",
    };

    private readonly Option<double> limit = new("--limit")
    {
        Description = "The value at which life ends.",
        HelpName = "X",
        Required = true,
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : Usage.Refuse<double>(result, "is not a number. Write it like 25 or 49.8."),
    };

    private readonly Option<string> model = new Option<string>("--model") { Description = "The kind of model. By default the data chooses." }
        .AcceptOnlyFromAmong("wiener", "gamma", "markov");

    private readonly Option<string> clock = new Option<string>("--clock") { Description = "What wear runs on. By default usage, where every row has it." }
        .AcceptOnlyFromAmong("time", "usage");

    protected StudyCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        Add(file);
        Option[] options = [limit, falling, maintenance, model, clock, .. flags.Undated];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    protected Terminal Terminal { get; }

    protected abstract void Run(ParseResult parsed);

    protected HistoryFile Read(ParseResult parsed, string path, bool needsValues) =>
        HistoryFile.Read(path, flags.Read(parsed).ToOptions(TimeProvider.System.GetUtcNow()), needsValues);

    /// <summary>Reads the table, and warns of what looks wrong in it.</summary>
    /// <param name="moments">A second table, which must share the clock.</param>
    protected Study Open(ParseResult parsed, HistoryFile? moments = null)
    {
        var history = Read(parsed, parsed.GetRequiredValue(file), needsValues: true);
        var onUsage = parsed.GetValue(clock) is { } asked ? asked == "usage" : !history.HasTimes || (history.HasUsage && moments?.HasUsage != false);
        if (new[] { history, moments }.FirstOrDefault(table => table is not null && !(onUsage ? table.HasUsage : table.HasTimes)) is { } lacking)
        {
            var column = onUsage ? "usage" : "time";
            throw new CommandException($"{lacking.Path}: The forecast runs on {column}, so every row needs a '{column}'. Add it, or choose the other with --clock.");
        }

        ForecastModel? kind = parsed.GetValue(model) is { } name ? Enum.Parse<ForecastModel>(name, ignoreCase: true) : null;
        var work = parsed.GetValue(maintenance) is { } path ? WorkFile.Read(path, history, flags.Read(parsed).ToOptions(TimeProvider.System.GetUtcNow())) : null;
        var study = Study.Of(history, work, onUsage, new Limit(parsed.GetValue(limit), parsed.GetValue(falling)), kind);
        foreach (var warning in study.Warnings)
        {
            Terminal.Note($"Warning: {warning}");
        }

        return study;
    }

    protected void Introduce(ForecastModel kind, IEnumerable<string> notes)
    {
        Terminal.Line($"Model: {kind.ToString().ToLowerInvariant()}");
        foreach (var note in notes)
        {
            Terminal.Line($"  {note}");
        }

        Terminal.Line();
    }

    protected static string? Percent(double? share) => share is { } value ? FormattableString.Invariant($"{100 * value:0.#}%") : null;
}
