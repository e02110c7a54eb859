using Rams.Cli.Client;
using Rams.Cli.Work;
using Rams.Contracts.Alerts;
using Rams.Contracts.Records;
using Rams.Contracts.Work;

namespace Rams.Cli.Demo;

/// <summary>Does what the simulated railway's staff would have done by now. The failures are left for the visitor.</summary>
internal sealed class DemoOffice(PlatformClient client, DateTimeOffset origin)
{
    private const int DaysToWork = 5;

    private static readonly Dictionary<string, string> Owners = new()
    {
        ["track-section"] = "Tamper 1",
        ["track-geometry"] = "Tamper 1",
        ["point-machine"] = "Signal crew",
        ["wheel"] = "Wheel lathe",
    };

    private DateOnly Today => DateOnly.FromDateTime(origin.UtcDateTime);

    public async Task CatchUpAsync(CancellationToken cancellation)
    {
        // In a demo that resumes, the work is the visitor's.
        if ((await client.ListAsync<Programme>("programmes", [], cancellation)).Count == 0)
        {
            await AnswerAlertsAsync(cancellation);
            await PlanYearAsync(cancellation);
        }
    }

    private async Task AnswerAlertsAsync(CancellationToken cancellation)
    {
        var alerts = await client.ListAsync<Alert>("alerts", [new("acknowledged", "false")], cancellation);
        var answered = alerts.FindAll(alert => !alert.Active || alert.Severity < AlertSeverity.Failure);
        await client.RequestAsync<IntakeResult>("alerts/bulk", new BulkRequest(BulkAction.Acknowledge, answered.ConvertAll(alert => alert.Id)), cancellation);
        foreach (var alert in answered.Where(alert => alert is { Active: true, Kind: AlertKind.Limit, Severity: AlertSeverity.Maintenance }).DistinctBy(alert => alert.Asset))
        {
            var order = new OrderRequest { Owner = Owners.GetValueOrDefault(alert.Class), Date = Today.AddDays(DaysToWork), Tasks = [new() { Alert = alert.Id, Task = WorkTask.Restore }] };
            await client.RequestAsync<WorkOrder>("work-orders", order, cancellation);
        }
    }

    private async Task PlanYearAsync(CancellationToken cancellation)
    {
        var request = new ProgrammeRequest
        {
            Name = "The coming year",
            From = Today,
            To = Today.AddYears(1).AddDays(-1),
            Capacity = [new() { Name = "Crews and machines", Task = WorkTask.Restore, PerMonth = 8 }],
            Budgets = [new() { Amount = 150_000 }],
        };
        var programme = await client.ComputedAsync(await client.RequestAsync<Programme>("programmes", request, cancellation), _ => { }, cancellation);
        await client.ActAsync(HttpMethod.Post, $"programmes/{programme.Id}/adopt", cancellation);
        await client.RequestAsync<Programme>($"programmes/{programme.Id}/scenarios", new ScenarioRequest { Name = "Half the capacity", CapacityFactor = 0.5 }, cancellation);
    }
}
