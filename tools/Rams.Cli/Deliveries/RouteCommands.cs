using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Deliveries;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Deliveries;

internal static class RouteCommands
{
    private const int MaxRoutes = 10_000;

    private static RequestField Name => Argument("id", "NAME", "The route.");

    public static Command Routes(Terminal terminal) => ExampleCommand.Group(
        "route",
        "Manage the routes to webhooks, Slack, Teams, Alertmanager and e-mail.",
        List(terminal),
        new SetRouteCommand(terminal),
        Test(terminal),
        Resume(terminal),
        Delete(terminal));

    public static Command Deliveries(Terminal terminal) =>
        ExampleCommand.Group("delivery", "List the messages of the routes, and send one again.", ListDeliveries(terminal), Retry(terminal));

    private static QueryCommand<Page<AlertRoute>> List(Terminal terminal) => new(terminal, "list", "List the routes.", "rams route list")
    {
        Route = $"routes?limit={MaxRoutes}",
        Print = page => Print(
            terminal,
            page,
            "There is no route. 'rams route set' makes one.",
            new("Route", route => route.Name),
            new("Carries", route => route.Carries()),
            new("To", route => string.Join(", ", route.TargetNames())),
            new("Warning", route => route.Warning)),
    };

    private static ActionCommand Test(Terminal terminal) => new(terminal, "test", "Send a test message to each target of a route.", "rams route test control-room", Name)
    {
        Route = "routes/{id}/test",
        Words = "A test is on its way to each target. 'rams delivery list' shows how it went.",
    };

    private static ActionCommand Resume(Terminal terminal) => new(terminal, "resume", "Resume the targets that a 410 Gone has stopped.", "rams route resume control-room", Name)
    {
        Route = "routes/{id}/resume",
        Words = "Its targets are resumed, and get what they missed. 'rams delivery list' shows how it went.",
    };

    private static ActionCommand Delete(Terminal terminal) => new(terminal, "delete", "Delete a route, and cancel what it has not yet delivered.", "rams route delete control-room", Name)
    {
        Method = HttpMethod.Delete,
        Route = "routes/{id}",
        Words = "The route is deleted.",
    };

    private static QueryCommand<Page<Delivery>> ListDeliveries(Terminal terminal) => new(
        terminal,
        "list",
        "List the deliveries of the last 90 days.",
        "rams delivery list --state failed",
        Text("state", "STATE", "pending, delivered, failed or cancelled."),
        Text("route", "NAME", "Only those of one route."),
        Text("target", "NAME", "Only those to one target."),
        Number("limit", "COUNT", "The most to list."))
    {
        Route = "deliveries",
        Print = page => Print(
            terminal,
            page,
            "There are no such deliveries.",
            new("Delivery", delivery => delivery.Id),
            new("Made (UTC)", delivery => $"{delivery.CreatedAt:yyyy-MM-dd HH:mm}"),
            new("To", delivery => $"{delivery.Route}/{delivery.Target}"),
            new("State", delivery => RamsJson.Name(delivery.State)),
            new("Attempts", delivery => $"{delivery.Attempts}"),
            new("Error", delivery => delivery.Error)),
    };

    private static ActionCommand Retry(Terminal terminal) =>
        new(terminal, "retry", "Send a delivery again now.", "rams delivery retry ID", Argument("id", "ID", "As 'rams delivery list' shows it."))
        {
            Route = "deliveries/{id}/retry",
            Words = "It is on its way again.",
        };

    private static void Print<T>(Terminal terminal, Page<T> page, string empty, params Column<T>[] columns)
    {
        if (page.Items.Count == 0)
        {
            terminal.Line(empty);
            return;
        }

        terminal.Table(page.Items, columns);
        if (page.Next is not null)
        {
            terminal.Note("There are more. Narrow the list, or raise --limit.");
        }
    }
}
