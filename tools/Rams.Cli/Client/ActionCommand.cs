using System.CommandLine;
using Rams.Cli.Shell;

namespace Rams.Cli.Client;

/// <summary>A command that does one thing to what its argument names, and has nothing to tell but that it did.</summary>
internal sealed class ActionCommand : ClientCommand
{
    private readonly IReadOnlyList<RequestField> fields;

    public ActionCommand(Terminal terminal, string name, string description, string example, RequestField id)
        : base(terminal, name, description, example)
    {
        fields = [id];
        this.AddFields(fields);
    }

    public HttpMethod Method { get; init; } = HttpMethod.Post;

    /// <summary>With <c>{id}</c>.</summary>
    public required string Route { get; init; }

    public required string Words { get; init; }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        await client.ActAsync(Method, fields.Read(parsed, Route).Route, cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(new { Done = true });
        }
        else
        {
            Terminal.Line(Words);
        }

        return ExitCode.Success;
    }
}
