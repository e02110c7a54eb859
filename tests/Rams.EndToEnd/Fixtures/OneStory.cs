using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Fixtures;

/// <summary>Reads the condition, plan and alerts of each series side by side, as an engineer would. For classes with one failure mode to an indicator.</summary>
internal sealed class OneStory(JsonNode condition, JsonNode? plan, IEnumerable<JsonNode> alerts)
{
    // Dates are rounded, and the remaining life is published only when it has changed by more than a little.
    private const double SlackDays = 1;

    private static readonly Dictionary<string, string> Verbs = new() { ["restore"] = "Restore", ["confirm"] = "Measure again", ["inspect"] = "Inspect", ["monitor"] = "Monitor" };

    private readonly string? task = (string?)plan?["task"];
    private readonly DateTimeOffset? due = (DateTimeOffset?)plan?["nextDue"];

    public static async Task AssertAsync(Platform platform, IReadOnlySet<string> assets)
    {
        var plans = (await platform.AllAsync("plans", assets)).ToLookup(SeriesOf);
        var alerts = (await platform.AllAsync("alerts?active=true", assets)).ToLookup(SeriesOf);
        var disagreements =
            from condition in await platform.AllAsync("conditions", assets)
            let series = SeriesOf(condition)
            let plan = plans[series].SingleOrDefault()
            from disagreement in new OneStory(condition, plan, alerts[series]).Disagreements()
            select $"{series}: {disagreement}\n{condition.ToJsonString()}\n{plan?.ToJsonString()}";

        var found = disagreements.ToList();
        Assert.True(found.Count == 0, $"{found.Count} disagreements:\n{string.Join("\n\n", found.Take(3))}");
    }

    private static (string Asset, string? Indicator) SeriesOf(JsonNode item) => (item.Text("asset"), (string?)item["indicator"]);

    private IEnumerable<string> Disagreements()
    {
        var (zone, waitDays) = (condition.Text("zone"), (due - condition.Get<DateTimeOffset>("asOf"))?.TotalDays);
        var isBreachOpen = condition["breaches"]!.AsArray().LastOrDefault() is { } last && last["end"] is null;
        var limitAlert = alerts.SingleOrDefault(alert => alert.Text("kind") == "limit");
        var rules = new (bool IsBroken, string What)[]
        {
            (zone != "normal" && limitAlert is null, "a reading past a limit has no alert"),
            (limitAlert is not null && !isBreachOpen, "an alert has no breach"),
            (isBreachOpen && due is null && task != "monitor", "a breach has no dated task"),
            (zone is "maintenance" or "failure" && !(task is "restore" or "confirm" && waitDays <= 0), "a reading past the maintenance limit calls for nothing at once"),
            (condition["unconfirmed"]?.ToString() == "worse" && plan is not null && task is not ("confirm" or "restore"), "a reading that was set aside is not to be confirmed"),
            (waitDays > (double?)condition["remainingDays"]?[task is "inspect" or "confirm" ? "p05" : "p50"] + SlackDays, "the task falls after the forecast failure"),
            (task == "restore" && waitDays <= 0 && !isBreachOpen && (double?)condition["remainingDays"]?["p05"] > 3650, "a sound asset is to be restored now"),
        };
        return rules.Where(rule => rule.IsBroken).Select(rule => rule.What)
            .Concat(alerts.Where(alert => alert.Text("kind") is "limit" or "forecast" or "fastProgression" or "overdue" && !IsPlanned(alert.Text("action")))
                .Select(alert => $"the {alert.Text("kind")} alert says: {alert.Text("action")}"));
    }

    // At the failure limit the task follows a restriction.
    private bool IsPlanned(string action) =>
        Verbs.TryGetValue(task ?? "", out var verb)
        && action.Contains(verb, StringComparison.Ordinal)
        && (!action.Contains(" by 2", StringComparison.Ordinal) || action.Contains($" by {due:yyyy-MM-dd}", StringComparison.Ordinal));
}
