using System.CommandLine;
using Rams.Cli.Shell;

namespace Rams.Cli.Client;

/// <summary>A command that sends its arguments and options as the query of one request, and prints the reply.</summary>
internal sealed class QueryCommand<TReply> : ClientCommand
{
    private readonly IReadOnlyList<RequestField> fields;

    public QueryCommand(Terminal terminal, string name, string description, string example, params IReadOnlyList<RequestField> fields)
        : base(terminal, name, description, example)
    {
        this.fields = fields;
        this.AddFields(fields);
    }

    /// <summary>It may hold <c>{id}</c>, for the field of that name.</summary>
    public required string Route { get; init; }

    public required Action<TReply> Print { get; init; }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var (route, values) = fields.Read(parsed, Route);
        var query = values.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value is DateTimeOffset time ? $"{time:O}" : FormattableString.Invariant($"{pair.Value}"))}");
        var reply = await client.GetAsync<TReply>($"{route}{(route.Contains('?') ? '&' : '?')}{string.Join('&', query)}", cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(reply);
        }
        else
        {
            Print(reply);
        }

        return ExitCode.Success;
    }
}
