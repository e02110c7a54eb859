using System.CommandLine;
using System.CommandLine.Parsing;
using Rams.Analyses;
using Rams.Analyses.Trees.OpenPsa;
using Rams.Cli.Shell;
using Rams.Formats.Documents;
using Rams.Planner.Analyses;
using Rams.Reliability.FaultTrees;

namespace Rams.Cli.Analyze;

internal sealed class AnalyzeCommand : ExampleCommand
{
    private const int MaxSeconds = 1_000_000;

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = $"The files of one Open-PSA XML model, or a YAML or JSON model whose 'kind' is one of {string.Join(", ", PlannerAnalyses.Kinds.Names)}.",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = UpToAFlag,
    };

    private readonly ReportOption report = new();
    private readonly Option<string> top = new("--top") { Description = "XML only: the one gate to analyse, in place of all top gates and event trees.", HelpName = "GATE" };
    private readonly Option<string> missionTime = new("--mission-time") { Description = "XML only: the system mission time, such as '720 h'. A year unless given.", HelpName = "TIME" };
    private readonly Option<int?> listedSets = new("--listed-sets") { Description = "XML only: list this many cut sets, and also count and list the path sets.", HelpName = "N" };
    private readonly Option<int> nodeLimit = new("--node-limit") { Description = "The most decision diagram nodes for a fault or event tree.", HelpName = "N", DefaultValueFactory = _ => WorkLimits.DefaultNodes };
    private readonly Option<double> timeLimit = new("--time-limit") { Description = "The most seconds for a fault or event tree.", HelpName = "SECONDS", DefaultValueFactory = _ => WorkLimits.DefaultTime.TotalSeconds };

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Run a reliability, risk or cost model from a file. Needs no server.", "rams analyze examples/analyses/risk.yaml", "rams analyze examples/analyses/open-psa.xml --json")
    {
        Add(files);
        foreach (var option in new Option[] { report, top, missionTime, listedSets, nodeLimit, timeLimit })
        {
            Add(option);
        }

        SetAction(parsed =>
        {
            var analysis = Analyse(parsed, terminal);
            report.Write(parsed, terminal, () => analysis.Report, parsed.GetRequiredValue(files));
            if (parsed.GetValue(RamsCommand.Json))
            {
                terminal.Json(analysis.Result);
            }
            else
            {
                terminal.Print(analysis.Report);
            }
        });
    }

    // A misspelt flag is left over, and so gets its own message.
    private static string[] UpToAFlag(ArgumentResult result)
    {
        string[] paths = [.. result.Tokens.Select(token => token.Value).TakeWhile((word, i) => i == 0 || !word.StartsWith('-'))];
        result.OnlyTake(paths.Length);
        return paths;
    }

    private static string[] OneModel(string[] paths) => Array.Find(paths, path => !OpenPsaAnalysis.IsXml(path)) is { } other
        ? throw new CommandException($"'{other}' is not an XML file. Only an Open-PSA model can have several files: analyse others one at a time.")
        : [.. paths.DistinctBy(Path.GetFullPath)];

    private Analysis Analyse(ParseResult parsed, Terminal terminal)
    {
        var (paths, nodes, seconds) = (parsed.GetRequiredValue(files), parsed.GetValue(nodeLimit), parsed.GetValue(timeLimit));
        var limits = new WorkLimits(
            nodes is > 0 and <= WorkLimits.MostNodes ? nodes : throw new CommandException($"--node-limit: {nodes} is out of range. Give a number from 1 to {WorkLimits.MostNodes}."),
            seconds is > 0 and <= MaxSeconds ? TimeSpan.FromSeconds(seconds) : throw new CommandException($"--time-limit: {seconds} is out of range. Give seconds above 0, up to {MaxSeconds}."));
        var openPsa = new OpenPsaAnalysis { Top = parsed.GetValue(top), MissionTime = parsed.GetValue(missionTime), ListedSets = parsed.GetValue(listedSets) };
        using var elapsed = ElapsedLine.Start(terminal);
        try
        {
            if (paths.Length > 1 || OpenPsaAnalysis.IsXml(paths[0]))
            {
                return openPsa.RunFiles(OneModel(paths), limits);
            }

            return openPsa.IsDefault
                ? PlannerAnalyses.Kinds.Run(ModelDocument.FromFile(paths[0]), limits)
                : throw new CommandException("--top, --mission-time and --listed-sets are for Open-PSA XML. In this file, write the fields top, missionTime and listedSets.");
        }
        catch (WorkLimitException limit)
        {
            throw new CommandException($"{limit.Message} Raise {(limit.IsTime ? "--time-limit" : "--node-limit")}, or simplify the model.");
        }
    }
}
