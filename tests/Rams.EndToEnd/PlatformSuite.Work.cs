using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    private const string Detector = """
        failureModes:
          - name: dead
            progression: random
            mttf: 1000 y
            hidden: true
            demandRate: 1 /y
            rateUncertainty: 0
            costs: {inspection: 100, preventive: 50, failure: 1000}
            constraints: {longestInterval: 14 d}
        """;

    private static DateOnly FirstDay => DateOnly.FromDateTime(DateTime.UtcNow);

    [Fact]
    public async Task An_order_that_is_sent_twice_and_completed_twice_is_one_order_with_one_record()
    {
        await using var system = await WebhookReceiver.StartAsync();
        var route = new { workOrders = true, match = new { lines = new[] { "Work ordered" } }, targets = new[] { system.Target("system", headers: new { Authorization = "Token abc" }) } };
        var stored = await (await Platform.Http.PutAsJsonAsync("/api/v1/routes/orders", route)).EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        await Platform.PostAsync("assets", new { tag = "Work ordered", @class = "track", location = new { line = "Work ordered" } });
        await Platform.PostAsync("maintenance", new { asset = "Work ordered", time = Day(-1), activity = "grinding", restores = new[] { "wear" } });
        await Platform.RecordAsync(Wear("Work ordered", 0, 1), Wear("Work ordered", 600, 7.5));
        var alert = (await Platform.OneAsync(LimitAlerts, "Work ordered")).Text("id");

        var request = new { owner = "Crew 2", tasks = new[] { new { alert, task = "restore" } } };
        var id = (await Platform.PostAsync("work-orders", request)).Text("id");
        Assert.Equal(id, (await Platform.PostAsync("work-orders", request)).Text("id"));
        await Platform.PostAsync($"alerts/{alert}/acknowledge", new { note = "Seen on site", assignee = "Crew 2" });
        await Platform.SettleAsync();
        var (sent, answered) = (await system.NextAsync(), await Platform.OneAsync(LimitAlerts, "Work ordered"));
        Assert.Equal(("workOrder.changed", id, "Token abc"), (sent.Json.Text("type"), sent.Json["data"]!["workOrder"]!.Text("id"), sent.Authorization));
        Assert.DoesNotContain("abc", stored, StringComparison.Ordinal);
        Assert.Equal((id, "Crew 2", "Seen on site"), (answered["workOrder"]!.Text("id"), answered.Text("assignee"), answered["notes"]![0]!.Text("text")));

        var completion = new { time = Day(610), cost = 4800, readings = new[] { new { indicator = "wear", value = 0.9 } } };
        foreach (var _ in Enumerable.Range(0, 2))
        {
            await Platform.PostAsync("work-orders/updates", new[] { new { order = id, externalId = "WO-1" } });
            await Platform.PostAsync("work-orders/WO-1/complete", completion);
        }

        Assert.Equal(409, (await Platform.RefusalAsync($"work-orders/{id}/complete", new { time = Day(611) })).Status);
        await Platform.SettleAsync();

        var (order, record) = (await Platform.OneAsync("work-orders", "Work ordered"), await Platform.OneAsync($"maintenance?from={Day(600):yyyy-MM-dd}", "Work ordered"));
        Assert.Equal(("done", "grinding", 4800), (order.Text("status"), record.Text("activity"), record.Number("cost")));
        Assert.Contains("already completed", Assert.Single(order["conflicts"]!.AsArray())!.Text("reason"), StringComparison.Ordinal);
        Assert.Equal((0.9, "inspect"), ((await Platform.OneAsync("conditions", "Work ordered")).Number("lastValue"), (await Platform.OneAsync("plans", "Work ordered")).Text("task")));
        Assert.False((await Platform.OneAsync(LimitAlerts, "Work ordered")).Get<bool>("active"));
        Assert.Equal(3, (await Platform.ListAsync("deliveries?route=orders")).Count);
        await Platform.Http.DeleteAsync("/api/v1/routes/orders");
    }

    [Fact]
    public async Task An_order_comes_back_in_parts_by_file_and_a_bad_report_stores_nothing()
    {
        await Platform.AddAssetsAsync("track", "Part 1", "Part 2");
        object Request(params string[] assets) => new { externalId = "WO 2", tasks = assets.Select(asset => new { asset, failureMode = "worn-out", task = "restore" }) };
        var id = (await Platform.PostAsync("work-orders", Request("Part 1", "Part 2"))).Text("id");

        Assert.Equal((409, ""), await Platform.RefusalAsync("work-orders", Request("Part 1")));
        Assert.Equal((400, "tasks[0].asset tasks[1].failureMode"), await Platform.RefusalAsync(
            "work-orders", new { tasks = new[] { new { asset = "Nowhere", failureMode = "worn-out", task = "inspect" }, new { asset = "Part 1", failureMode = "rust", task = "inspect" } } }));
        Assert.Equal((400, "readings[0]"), await Platform.RefusalAsync($"work-orders/{id}/complete", new { readings = new[] { new { asset = "Part 1", indicator = "rust", value = 1 } } }));
        Assert.Empty(await Platform.ListAsync("maintenance?asset=Part 1"));

        foreach (var (row, status) in new[] { ("Part 1;No fault found;1,5", "partlyDone"), ("Part 2;done;8", "done"), ("Part 2;done;8", "done") })
        {
            using var file = new StringContent($"Work order;Date;Task;Asset;Finding;Hours\nWO 2;14.03.2024;restore;{row}");
            (await Platform.Http.PostAsync("/api/v1/imports", file)).EnsureSuccessStatusCode();
            Assert.Equal(status, (await Platform.OneAsync("work-orders", "Part 1")).Text("status"));
        }

        var (looked, restored) = (await Platform.OneAsync("maintenance", "Part 1"), await Platform.OneAsync("maintenance", "Part 2"));
        Assert.Equal(("inspection", 1.5, "Work order WO 2. No fault found."), (looked.Text("activity"), looked.Number("hours"), looked.Text("note")));
        Assert.Equal(["wear", "worn-out"], restored["restores"]!.AsArray().Select(name => $"{name}"));
        using var export = new StringContent(await Platform.Http.GetStringAsync("/api/v1/exports/orders?asset=Part 1"));
        Assert.Contains("\"duplicates\":1", await (await Platform.Http.PostAsync("/api/v1/imports", export)).Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Mandated_tests_repeat_in_the_workload_and_a_programme_keeps_them_and_its_orders()
    {
        await Platform.ApplyClassAsync("detector", Detector);
        await Platform.PostAsync("assets", Enumerable.Range(0, 3).Select(i => new { tag = $"Detector {i}", @class = "detector", installed = $"{FirstDay.AddDays(-13):O}", location = new { line = "Detected" } }));
        await Platform.SettleAsync();

        // Each is due on the days 1, 15, 29, 43 and 57.
        var span = $"from={FirstDay:O}&to={FirstDay.AddDays(59):O}&line=Detected";
        var load = (await Platform.GetAsync($"/api/v1/workload?{span}"))["totals"]![0]!;
        Assert.Equal(("functionTest", 15, 1500), (load.Text("task"), load["count"]!.Number("p50"), load["cost"]!.Number("p95")));
        Assert.Equal(15, (await Platform.GetAsync($"/api/v1/schedule?{span}&repeats=true")).Get<int>("taskCount"));

        object Request(int perShift) => new { name = "Tests", from = FirstDay, to = FirstDay.AddDays(59), @class = "detector", capacity = new[] { new { task = "functionTest", perShift } } };
        var starved = await Platform.ComputeAsync(Request(perShift: 1));
        Assert.Equal((1, "capacity[0].perShift", 2), (starved.Get<int>("missedDeadlines"), starved["shortfalls"]![0]!.Text("field"), starved["shortfalls"]![0]!.Number("needed")));

        var programme = await Platform.ComputeAsync(new { name = "Two", capacityFactor = 2 }, $"programmes/{starved.Text("id")}/scenarios");
        var route = $"programmes/{programme.Text("id")}";
        Assert.Equal((0, 1500, "EUR"), (programme.Get<int>("missedDeadlines"), programme.Number("cost"), programme.Text("currency")));
        await Platform.PostAsync($"{route}/adopt", new { });

        var first = (await Platform.ListAsync($"{route}/tasks")).Last(task => task.Get<int>("repeat") == 0);
        var order = await Platform.PostAsync("work-orders", new { date = FirstDay, tasks = new[] { new { asset = first.Text("asset"), task = "functionTest" } } });
        await Platform.SettleAsync();
        await Platform.ComputeAsync(new { }, $"{route}/recompute");

        var kept = (await Platform.ListAsync($"{route}/tasks?asset={first.Text("asset")}"))[0];
        Assert.Equal(($"{FirstDay:O}", order.Text("id")), (kept.Text("date"), kept.Text("order")));
        Assert.Contains(await Platform.ListAsync($"{route}/changes"), change => (change.Text("change"), change.Text("asset"), change.Text("after")) == ("moved", first.Text("asset"), $"{FirstDay:O}"));

        await Platform.PostAsync($"work-orders/{order.Text("id")}/complete", new { cost = 123 });
        var file = Path.Combine(Path.GetTempPath(), $"rams-{Guid.NewGuid()}.html");
        var report = JsonNode.Parse(await Platform.RamsAsync("report", file, "--month", $"{FirstDay:yyyy-MM}", "--json"))!;
        var page = await File.ReadAllTextAsync(file);
        File.Delete(file);
        Assert.Contains(report["tables"]!.AsArray(), table => table!.Text("title") == "Work against plan");
        Assert.Contains("Recorded cost of work", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|<link|src=", page);
    }

    [Fact]
    public async Task An_impossible_programme_is_refused_by_field() => Assert.Equal(
        (400, "to class capacity[0].perMonth capacity[1] windows[0].to budgets[0].amount"),
        await Platform.RefusalAsync("programmes", new
        {
            name = "Impossible",
            from = "2030-06-01",
            to = "2030-01-01",
            @class = "none",
            capacity = new object[] { new { task = "restore", perMonth = -1 }, new { task = "restore" } },
            windows = new[] { new { from = "2030-03-02", to = "2030-03-01" } },
            budgets = new[] { new { amount = -5 } },
        }));
}
