using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>A simulated class whose learning throws, because its usages are multiples of 1e-300. The undisturbed run does not have it.</summary>
internal static class FailingFleet
{
    private const string Class = "unlearnable";
    private const int Assets = 6;
    private const int Rounds = 8;

    private static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static bool Has(string? asset) => asset?.StartsWith(Class, StringComparison.Ordinal) == true;

    public static async Task SendAsync(PatientClient client)
    {
        var indicator = new { name = "wear", unit = "mm", clock = "usage", usageUnit = "km", upper = new { failure = 10 } };
        var readings =
            from round in Enumerable.Range(1, Rounds)
            from number in Enumerable.Range(1, Assets)
            let noise = 0.01 * (round * number % 5)
            select new { asset = $"{Class} {number}", indicator = indicator.name, time = Start.AddDays(30 * round), usage = round * 1e-300, value = 1 + (0.1 * round) + noise };

        await WriteAsync(HttpMethod.Put, $"classes/{Class}", new { indicators = new[] { indicator } });
        await WriteAsync(HttpMethod.Post, "assets", Enumerable.Range(1, Assets).Select(number => new { tag = $"{Class} {number}", @class = Class }));
        await WriteAsync(HttpMethod.Post, "readings", readings);

        Task WriteAsync<T>(HttpMethod method, string route, T body) => client.WriteAsync(method, route, JsonSerializer.SerializeToUtf8Bytes(body));
    }

    /// <summary>Waits until the status names the class among its failing jobs.</summary>
    /// <returns>The jobs that fail for anything else.</returns>
    public static async Task<List<string>> WaitUntilReportedAsync(Platform platform)
    {
        List<string> others = [];
        await platform.WaitUntilAsync($"the status names the class {Class} in failingJobs", async () =>
        {
            var status = await platform.Http.GetFromJsonAsync<JsonNode>("/api/v1/status");
            var jobs = status!["failingJobs"]?.AsArray() ?? [];
            others = [.. jobs.Where(job => !$"{job!["subject"]}".Contains(Class, StringComparison.Ordinal)).Select(job => job!.ToJsonString())];
            return jobs.Count > others.Count;
        });
        return others;
    }
}
