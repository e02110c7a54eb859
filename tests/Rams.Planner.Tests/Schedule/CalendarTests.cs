using Ical.Net;
using Ical.Net.CalendarComponents;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Schedule;

public sealed class CalendarTests
{
    private static readonly long Revision = UnixMicroseconds.From(Defined);

    private readonly FakeTimeProvider clock = new(Defined.AddDays(10));

    [Fact]
    public async Task Task_that_moves_keeps_its_id_and_gets_a_higher_sequence()
    {
        await using var host = await StartAsync();
        var before = Assert.Single(await EventsAsync(host));

        clock.Advance(TimeSpan.FromMinutes(1));
        await host.HandleAsync(new ClassDefined(Revision + 2, "rail", RailWith(inspectionCost: 100)));
        var after = Assert.Single(await EventsAsync(host));

        Assert.True(after.Start!.Date < before.Start!.Date);
        Assert.Equal(before.Uid, after.Uid);
        Assert.True(after.Sequence > before.Sequence);
    }

    [Fact]
    public async Task Next_task_does_not_take_the_id_of_one_that_is_done()
    {
        await using var host = await StartAsync();
        var done = Assert.Single(await EventsAsync(host));

        await host.HandleAsync(new MaintenanceRecorded(Later + 1, [Work(Defined.AddDays(9), "inspection")]));

        Assert.DoesNotContain(done.Uid, (await EventsAsync(host, "&repeats=true&to=2030-01-01")).Select(entry => entry.Uid));
        Assert.NotEqual(done.Uid, Assert.Single(await EventsAsync(host)).Uid);
    }

    [Fact]
    public async Task Ids_differ_and_do_not_depend_on_the_period_or_on_repeats()
    {
        await using var host = await StartAsync();

        var next = Assert.Single(await EventsAsync(host));
        var all = await EventsAsync(host, "&repeats=true&to=2030-01-01");
        var later = await EventsAsync(host, $"&repeats=true&from={all[1].Start!.Date:yyyy-MM-dd}&to=2030-01-01");

        Assert.Distinct(all.Select(entry => entry.Uid));
        Assert.Equal(all.Select(entry => entry.Uid), later.Prepend(next).Select(entry => entry.Uid));
    }

    private static AssetClass RailWith(int inspectionCost) => Document.ReadYaml<AssetClass>($$"""
        failureModes:
          - name: rail-break
            progression: pf
            initiationRate: 0.05 /y
            pfInterval: {mean: 4 y, sd: 2 y}
            detection: 0.9
            costs: {inspection: {{inspectionCost}}, preventive: 15000, failure: 190000}
        """);

    private static async Task<List<CalendarEvent>> EventsAsync(PlannerHost host, string query = "")
    {
        await host.SettleAsync();
        return [.. Calendar.Load(await host.TextAsync($"/api/v1/schedule?format=ics{query}"))!.Events.OrderBy(entry => entry.Start)];
    }

    private async Task<PlannerHost> StartAsync()
    {
        var host = await PlannerHost.StartAsync(clock);
        await host.HandleAsync(
            new ClassDefined(Revision, "rail", RailWith(inspectionCost: 500)),
            new AssetsDefined(Revision + 1, [new Asset { Tag = "A", Class = "rail", Installed = Defined }]));
        return host;
    }
}
