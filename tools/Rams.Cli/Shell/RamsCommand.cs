using System.CommandLine;
using System.CommandLine.Help;
using Rams.Cli.Analyze;
using Rams.Cli.Apply;
using Rams.Cli.Corrections;
using Rams.Cli.Deliveries;
using Rams.Cli.Demo;
using Rams.Cli.Forecast;
using Rams.Cli.Import;
using Rams.Cli.Keys;
using Rams.Cli.Life;
using Rams.Cli.Operations;
using Rams.Cli.Register;
using Rams.Cli.Results;
using Rams.Cli.Serve;
using Rams.Cli.Track;
using Rams.Cli.Work;
using Rams.Contracts.Api;
using Rams.Hosting;

namespace Rams.Cli.Shell;

/// <summary>The <c>rams</c> command: its subcommands, and how a failure reaches the user.</summary>
internal static class RamsCommand
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(30);

    private static readonly Subcommand[] Subcommands =
    [
        new("demo", terminal => new DemoCommand(terminal)),
        new("serve", terminal => new ServeCommand(terminal)),
        new("init", terminal => new InitCommand(terminal)),
        new("apply", terminal => new ApplyCommand(terminal)),
        new("import", terminal => new ImportCommand(terminal)),
        new("line", TrackCommands.Lines),
        new("run", TrackCommands.Runs),
        new("defect", TrackCommands.Defects),
        new("restriction", TrackCommands.Restrictions),
        new("fitment", RegisterCommands.Fitments),
        new("rename", RegisterCommands.Rename),
        new("merge", RegisterCommands.Merge),
        new("delete", RegisterCommands.Delete),
        new("correct", terminal => new CorrectCommand(terminal)),
        new("void", terminal => new VoidCommand(terminal)),
        new("status", terminal => new StatusCommand(terminal)),
        new("parked", terminal => new ParkedCommand(terminal)),
        new("show", terminal => new ShowCommand(terminal)),
        new("workload", WorkloadCommands.Workload),
        new("renewals", WorkloadCommands.Renewals),
        new("programme", ProgrammeCommands.Create),
        new("order", OrderCommands.Create),
        new("report", terminal => new ReportCommand(terminal)),
        new("key", terminal => new KeyCommand(terminal)),
        new("route", RouteCommands.Routes),
        new("delivery", RouteCommands.Deliveries),
        new("forecast", terminal => new ForecastCommand(terminal)),
        new("backtest", terminal => new BacktestCommand(terminal)),
        new("life", terminal => new LifeCommand(terminal)),
        new("ageing", terminal => new AgeingCommand(terminal)),
        new("analyze", terminal => new AnalyzeCommand(terminal)),
        new("hazop", terminal => new HazopCommand(terminal)),
    ];

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON.", Recursive = true };

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        foreach (var warning in KnownSettings.Warnings(terminal.VariableNames))
        {
            terminal.Note(warning);
        }

        var parsed = Parse(args, terminal);
        if (parsed.Errors.Count > 0)
        {
            terminal.Note(Usage.Complaint(parsed));
            return ExitCode.Failure;
        }

        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeToStop,
        };
        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (Exception error) when (error is CommandException or InvalidInputException or SettingException or IOException or UnauthorizedAccessException)
        {
            terminal.Note(error.Message);
            return ExitCode.Failure;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
    }

    // A tag or a file name may start with @, so there are no response files.
    public static ParseResult Parse(string[] args, Terminal terminal) =>
        Build(args.Length == 0 ? "" : args[0], terminal).Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>Holds only the subcommand that the first word names, if it names one: building the others would slow every start.</summary>
    private static RootCommand Build(string firstWord, Terminal terminal)
    {
        var root = new RootCommand("Condition monitoring and maintenance planning for railways.") { Json };
        IEnumerable<Subcommand> wanted = Array.Find(Subcommands, each => each.Name == firstWord) is { } named ? [named] : Subcommands;
        foreach (var subcommand in wanted)
        {
            root.Add(subcommand.Create(terminal));
        }

        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        return root;
    }

    private sealed record Subcommand(string Name, Func<Terminal, Command> Create);
}
