using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Contracts.Records;

namespace Rams.Cli.Client;

/// <summary>A command that posts its arguments and options as one request, and words the reply. The platform checks them.</summary>
internal sealed class RequestCommand<TReply> : ClientCommand
    where TReply : notnull
{
    private readonly IReadOnlyList<RequestField> fields;

    public RequestCommand(Terminal terminal, string name, string description, string example, params IReadOnlyList<RequestField> fields)
        : base(terminal, name, description, example)
    {
        this.fields = fields;
        this.AddFields(fields);
    }

    /// <summary>It may hold <c>{id}</c>, for the field of that name.</summary>
    public required string Route { get; init; }

    public required Func<TReply, string> Words { get; init; }

    /// <summary>Makes the body of the fields, where it is not just they.</summary>
    public Func<Dictionary<string, object?>, object> Body { get; init; } = values => values;

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var (route, values) = fields.Read(parsed, Route);
        var reply = await client.RequestAsync<TReply>(route, Body(values), cancellation);
        if (reply is IntakeResult { Rejected: [var rejected, ..], Accepted: 0 })
        {
            throw new CommandException(rejected.Reason);
        }

        var others = (reply as IntakeResult)?.Rejected ?? [];
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(reply);
        }
        else
        {
            others.Select(row => row.Reason).Prepend(Words(reply)).ToList().ForEach(Terminal.Line);
        }

        return others.Count == 0 ? ExitCode.Success : ExitCode.RowsRejected;
    }
}
