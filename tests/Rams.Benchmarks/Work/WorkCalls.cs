using System.Net.Http.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Work;

internal static class WorkCalls
{
    public static async Task<T> ReadAsync<T>(this Platform platform, string route) => (await platform.Http.GetFromJsonAsync<T>($"/api/v1/{route}", RamsJson.Options))!;

    public static async Task<Programme> ComputeAsync(this Platform platform, ProgrammeRequest request)
    {
        using var reply = await platform.Http.PostAsJsonAsync("/api/v1/programmes", request, RamsJson.Options);
        var programme = (await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Programme>(RamsJson.Options))!;
        await platform.WaitUntilAsync("the programme is ready", async () => (programme = await platform.ReadAsync<Programme>($"programmes/{programme.Id}")).State == ProgrammeState.Ready);
        return programme;
    }

    public static async Task<IReadOnlyList<ProgrammeTask>> TasksAsync(this Platform platform, Programme programme) =>
        (await platform.ReadAsync<Page<ProgrammeTask>>($"programmes/{programme.Id}/tasks?limit=10000")).Items;

    public static async Task<EmbeddedPlatform> StartAsync()
    {
        var platform = new EmbeddedPlatform(new Dictionary<string, string>()) { Timeout = TimeSpan.FromMinutes(30) };
        await platform.StartAsync();
        return platform;
    }
}
