using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_map_holds_each_month_s_reading_a_gap_after_work_and_the_forecast()
    {
        var today = DateTimeOffset.UtcNow;
        var month = new DateTimeOffset(today.Year, today.Month, 1, 0, 0, 0, TimeSpan.Zero);
        await Platform.PostAsync("assets", Enumerable.Range(0, 2).Select(km => new { tag = $"Mapped {km}", @class = "track", location = new { line = "Mapped", fromKm = km, toKm = km + 1 } }));
        await Platform.PostAsync("maintenance", new[] { new { asset = "Mapped 1", time = month.AddMonths(-2).AddDays(3), activity = "tamping", restores = new List<string> { "wear" } } });
        await Platform.RecordAsync(
            new { asset = "Mapped 0", indicator = "wear", time = month.AddMonths(-3), value = 4 },
            new { asset = "Mapped 0", indicator = "wear", time = month.AddMonths(-1), value = 4.6 },
            new { asset = "Mapped 1", indicator = "wear", time = month.AddMonths(-3), value = 8 });

        var map = await Platform.GetAsync($"/api/v1/conditions/map?line=Mapped&from={month.AddMonths(-4):yyyy-MM-dd}T00:00:00Z");

        var (worn, restored) = (CellsOf(0), CellsOf(1));
        Assert.Equal([null, 4, 4, 4.6, 4.6], worn[..5].Select(cell => cell?.Number("value")));
        Assert.Equal([null, "maintenance", null, null, null], restored[..5].Select(cell => cell?.Text("zone")));

        // 0.01 mm a day for the 14 months from the last reading to the end of the last month.
        Assert.Equal((12, "maintenance"), (map.Get<int>("forecasts"), worn[^1]!.Text("zone")));
        Assert.Equal(4.6 + 4.26, worn[^1]!.Number("value"), tolerance: 0.2);

        List<JsonNode?> CellsOf(int km) => [.. map["columns"]!.AsArray().Single(column => column!.Number("fromKm") == km)!["cells"]!.AsArray()];
    }
}
