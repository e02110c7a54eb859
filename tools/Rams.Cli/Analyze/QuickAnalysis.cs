using System.Text.Json;
using Rams.Analyses.Trees.OpenPsa;
using Rams.Cli.Shell;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;

namespace Rams.Cli.Analyze;

/// <summary>
/// Serves <c>rams analyze FILE.xml --json</c>, which scripts run over many files, without building the command line's parser:
/// most trees are solved in less time than that takes. The output is that of <see cref="AnalyzeCommand"/>.
/// </summary>
internal static class QuickAnalysis
{
    /// <summary>The file, where the arguments are just those.</summary>
    public static string? FileIn(string[] args) =>
        args is ["analyze", _, _] && (args[2] == "--json" ? args[1] : args[1] == "--json" ? args[2] : null) is { } path
        && path.EndsWith(".xml", StringComparison.Ordinal) && path[0] != '-' ? path : null;

    public static int Run(string path, Stream output, Func<Terminal> terminal)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(OpenPsaAnalysis.Rehearse) { IsBackground = true }.Start();
            new Thread(RehearseJson) { IsBackground = true }.Start();
        }

        try
        {
            using var xml = InputFile.Open(path);
            using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true }))
            {
                new OpenPsaAnalysis().Write(xml, new WorkLimits(), json);
            }

            output.WriteByte((byte)'\n');
            return 0;
        }
        catch (Exception error) when (error is InvalidInputException or WorkLimitException or IOException)
        {
            terminal().Note(error is WorkLimitException limit ? AnalyzeCommand.Advice(limit) : error.Message);
            return ExitCode.Failure;
        }
    }

    // The first text and number written set up tables, which takes longer than writing a whole result.
    private static void RehearseJson()
    {
        using var json = new Utf8JsonWriter(Stream.Null, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteNumber("probability", 0.1);
        json.WriteEndObject();
    }
}
