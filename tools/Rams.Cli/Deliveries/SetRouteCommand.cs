using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Deliveries;
using Rams.Formats.Documents;

namespace Rams.Cli.Deliveries;

internal sealed class SetRouteCommand : ClientCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "The route." };
    private readonly Argument<string> file = new("FILE") { Description = "Its match and targets, as YAML or JSON. A webhook's format is rams, slack, teams or alertmanager." };

    public SetRouteCommand(Terminal terminal)
        : base(terminal, "set", "Create or replace a route.", "rams route set control-room route.yaml")
    {
        Add(name);
        Add(file);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var route = await client.PutRouteAsync(parsed.GetRequiredValue(name), Document.ReadFile<AlertRoute>(parsed.GetRequiredValue(file)), cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(route);
        }
        else
        {
            Terminal.Line($"{route.Carries()}: sent to {string.Join(", ", route.TargetNames())}. {route.Warning}".TrimEnd());
        }

        return ExitCode.Success;
    }
}
