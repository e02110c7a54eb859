using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>What a settled platform holds: each item as text, by a name such as <c>plans: Track 1 worn-out</c>.</summary>
internal sealed class Outcome(Dictionary<string, string> items)
{
    private const string Forecast = " forecast";

    /// <summary>These tell when and in how many steps the platform did its work, not what it found.</summary>
    private static readonly string[] OfTheRun = ["receivedAt", "changedAt", "lastChange", "occurrences", "historic"];

    private static readonly string[] Keys = ["asset", "indicator", "failureMode", "kind"];

    private Dictionary<string, string> Items => items;

    public int Count(string list) => items.Keys.Count(name => name.StartsWith(list, StringComparison.Ordinal));

    public static async Task<Outcome> ReadAsync(Platform platform)
    {
        var items = new Dictionary<string, string>();
        foreach (var list in new[] { "conditions?", "plans?", "alerts?active=true&" })
        {
            foreach (var item in (await ListAsync(platform, list)).Where(item => !FailingFleet.Has((string?)item["asset"])))
            {
                // A forecast alert dates from the first estimate that showed the danger, and a backlog is estimated in fewer steps.
                if ($"{item["kind"]}" == "forecast")
                {
                    item.AsObject().Remove("raisedAt");
                }

                items.Add($"{list.Split('?')[0]}: {string.Join(' ', Keys.Select(key => item[key]).OfType<JsonNode>())}", Stripped(item)!.ToJsonString());
            }
        }

        return new Outcome(items);
    }

    /// <param name="list">A route that ends in <c>?</c> or <c>&amp;</c>.</param>
    public static async Task<List<JsonNode>> ListAsync(Platform platform, string list)
    {
        List<JsonNode> found = [];
        for (var after = ""; after is not null;)
        {
            var page = (await platform.Http.GetFromJsonAsync<JsonNode>($"/api/v1/{list}limit=5000{after}"))!;
            found.AddRange(page["items"]!.AsArray().OfType<JsonNode>());
            after = page["next"] is { } next ? $"&after={Uri.EscapeDataString((string)next!)}" : null;
        }

        return found;
    }

    /// <returns>Null where the platform holds each reading of the load once, and no other.</returns>
    public static async Task<string?> CheckReadingsAsync(Platform platform, FaultLoad load)
    {
        var exported = (await platform.Http.GetStringAsync("/api/v1/exports/readings"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => (Asset: cells[0].Trim('"'), DateTimeOffset.Parse(cells[2], CultureInfo.InvariantCulture), double.Parse(cells[3], CultureInfo.InvariantCulture)))
            .ToList();
        var stored = exported.FindAll(reading => !FailingFleet.Has(reading.Asset));
        var counted = (await platform.StatusAsync()).Readings;
        var missing = load.Readings.Select(reading => (reading.Asset, reading.Time, reading.Value)).Except(stored).Count();
        return missing == 0 && stored.Count == load.Readings.Count && counted == exported.Count
            ? null
            : $"Of {load.Readings.Count} readings, {missing} are missing. The export has {stored.Count} for their assets and {exported.Count} in all, and the status counts {counted}.";
    }

    /// <summary>
    /// The forecast alerts that only one side has, where both are right. Such an alert is raised at 30 days of life and cleared at 45,
    /// so in between it depends on which earlier estimates were made.
    /// </summary>
    public IEnumerable<string> HeldByHysteresis(Outcome other) =>
        from name in items.Keys.Union(other.Items.Keys)
        where name.EndsWith(Forecast, StringComparison.Ordinal) && items.ContainsKey(name) != other.Items.ContainsKey(name)
        let condition = items.GetValueOrDefault(name[..^Forecast.Length].Replace("alerts:", "conditions:"), "{}")
        where (double?)JsonNode.Parse(condition)!["remainingLife"]?["p05"] is > 30 and <= 45
        select name;

    public IEnumerable<string> DifferencesFrom(Outcome expected) => items.Keys.Union(expected.Items.Keys).Except(HeldByHysteresis(expected))
        .Select(name => (Name: name, Expected: expected.Items.GetValueOrDefault(name), Found: items.GetValueOrDefault(name)))
        .Where(item => item.Expected != item.Found)
        .GroupBy(item => item.Name.Split(':')[0])
        .Select(list => $"{list.Count()} {list.Key} differ, such as {list.First().Name}\n  undisturbed: {list.First().Expected}\n  found: {list.First().Found}");

    private static JsonNode? Stripped(JsonNode? node) => node switch
    {
        JsonObject fields => new JsonObject(fields.Where(field => !OfTheRun.Contains(field.Key)).Select(field => KeyValuePair.Create(field.Key, Stripped(field.Value)))),
        JsonArray list => new JsonArray([.. list.Select(Stripped)]),
        _ => node?.DeepClone(),
    };
}
