using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Work;
using Rams.Formats.Documents;

namespace Rams.Cli.Work;

/// <summary>Asks for a programme to be computed, waits with its progress, and prints it. Interrupting the command leaves the computation running.</summary>
internal sealed class ComputeCommand : ClientCommand
{
    private readonly IReadOnlyList<RequestField> fields;

    public ComputeCommand(Terminal terminal, string name, string description, string example, params IReadOnlyList<RequestField> fields)
        : base(terminal, name, description, example)
    {
        this.fields = fields;
        this.AddFields(fields);
    }

    /// <summary>It may hold <c>{id}</c>, for the field of that name.</summary>
    public required string Route { get; init; }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var (route, given) = fields.Read(parsed, Route);
        object body = given.TryGetValue("file", out var path) ? Document.ReadFile<ProgrammeRequest>($"{path}") : given;
        var programme = await client.RequestAsync<Programme>(route, body, cancellation);
        using (var progress = new ProgressLine(Terminal))
        {
            programme = await client.ComputedAsync(programme, latest => progress.Report($"Programme {latest.Id}: {RamsJson.Name(latest.State)}, {100 * latest.Progress:0}%"), cancellation);
        }

        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(programme);
        }
        else
        {
            Terminal.Print(programme);
        }

        return programme.State == ProgrammeState.Ready ? ExitCode.Success : ExitCode.Failure;
    }
}
