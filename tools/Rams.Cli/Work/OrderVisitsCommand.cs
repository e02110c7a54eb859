using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Work;

namespace Rams.Cli.Work;

internal sealed class OrderVisitsCommand : ClientCommand
{
    private readonly Argument<string> id = new("ID") { Description = "As 'rams programme list' gives it." };
    private readonly Option<DateTimeOffset?> until = new("--until") { Description = "The last day to order.", HelpName = "TIME", Required = true, CustomParser = Usage.Time };
    private readonly Option<string> owner = new("--owner") { Description = "Who is to do the work.", HelpName = "NAME" };

    public OrderVisitsCommand(Terminal terminal)
        : base(terminal, "order", "Make a work order of each visit up to a day. Doing so again changes nothing.", "rams programme order 3fa85f64c1d2 --until 2027-01-31 --owner \"Tamper 1\"")
    {
        Add(id);
        Add(until);
        Add(owner);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var programme = parsed.GetRequiredValue(id);
        var visits = await client.ListAsync<Visit>($"programmes/{Uri.EscapeDataString(programme)}/visits", [new("to", Figures.Date(parsed.GetValue(until)))], cancellation);

        // A visit whose order is done is still listed, until the programme is computed again.
        var ordered = (await client.ListAsync<WorkOrder>("work-orders", [new("programme", programme)], cancellation))
            .Where(order => order.Status != OrderStatus.Cancelled)
            .Select(order => (order.Date, order.Note))
            .ToHashSet();
        var orders = new List<WorkOrder>();
        foreach (var request in visits.Select(visit => visit.ToOrder(programme, parsed.GetValue(owner))).OfType<OrderRequest>().Where(each => !ordered.Contains((each.Date, each.Note))))
        {
            orders.Add(await client.RequestAsync<WorkOrder>("work-orders", request, cancellation));
        }

        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(new { items = orders });
        }
        else
        {
            Terminal.Line($"Made {Figures.Count(orders.Count, "work order")} with {Figures.Count(orders.Sum(order => order.Tasks.Count), "task")}. 'rams show orders' lists them.");
        }

        return ExitCode.Success;
    }
}
