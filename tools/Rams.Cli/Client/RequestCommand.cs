using System.CommandLine;
using Rams.Cli.Shell;
using Rams.Contracts.Records;

namespace Rams.Cli.Client;

/// <summary>A command that posts its arguments and options as one request, and words the reply. The platform checks them.</summary>
internal sealed class RequestCommand<TReply> : ClientCommand
    where TReply : notnull
{
    private const string Id = "id";

    private readonly IReadOnlyList<RequestField> fields;

    public RequestCommand(Terminal terminal, string name, string description, string example, params IReadOnlyList<RequestField> fields)
        : base(terminal, name, description, example)
    {
        this.fields = fields;
        fields.Select(field => field.Symbol).OfType<Argument>().ToList().ForEach(Add);
        fields.Select(field => field.Symbol).OfType<Option>().ToList().ForEach(Add);
    }

    /// <summary>It may hold <c>{id}</c>, for the field of that name.</summary>
    public required string Route { get; init; }

    public required Func<TReply, string> Words { get; init; }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var body = fields.Select(field => (field.Name, Value: field.Read(parsed))).Where(field => field.Value is not null).ToDictionary();
        var route = body.Remove(Id, out var id) ? Route.Replace("{id}", Uri.EscapeDataString($"{id}"), StringComparison.Ordinal) : Route;
        var reply = await client.RequestAsync<TReply>(route, body, cancellation);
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
