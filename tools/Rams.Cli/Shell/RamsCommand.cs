using System.CommandLine;
using System.CommandLine.Help;
using Rams.Cli.Analyze;
using Rams.Cli.Apply;
using Rams.Cli.Corrections;
using Rams.Cli.Demo;
using Rams.Cli.Forecast;
using Rams.Cli.Import;
using Rams.Cli.Keys;
using Rams.Cli.Life;
using Rams.Cli.Operations;
using Rams.Cli.Results;
using Rams.Cli.Serve;
using Rams.Contracts.Api;
using Rams.Hosting;

namespace Rams.Cli.Shell;

/// <summary>The <c>rams</c> command: its subcommands, and how a failure reaches the user.</summary>
internal static class RamsCommand
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(30);

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON.", Recursive = true };

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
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
        Build(terminal).Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static RootCommand Build(Terminal terminal)
    {
        var root = new RootCommand("Condition monitoring and maintenance planning for railways.")
        {
            new DemoCommand(terminal),
            new ServeCommand(terminal),
            new ApplyCommand(terminal),
            new ImportCommand(terminal),
            new CorrectCommand(terminal),
            new VoidCommand(terminal),
            new StatusCommand(terminal),
            new ParkedCommand(terminal),
            new ShowCommand(terminal),
            new KeyCommand(terminal),
            new ForecastCommand(terminal),
            new BacktestCommand(terminal),
            new LifeCommand(terminal),
            new AgeingCommand(terminal),
            new AnalyzeCommand(terminal),
            new HazopCommand(terminal),
            Json,
        };
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        return root;
    }
}
