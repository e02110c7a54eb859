using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Work;

/// <summary>How the time and memory of a workload and a programme grow with the fleet, and what they do to alerts meanwhile.</summary>
internal static class WorkScaleBenchmark
{
    public static Command Command()
    {
        var sizes = new Option<int[]>("--assets") { DefaultValueFactory = _ => [10_000, 100_000] };
        var command = new Command("work-scale", "Time and memory of ten years' workload and a year's programme") { sizes };
        command.SetAction(async (parsed, _) =>
        {
            Console.WriteLine("| Assets | Listing all plans, s | Workload, s | Programme, s | Its tasks | Peak MiB | Slowest alert when idle, ms | Meanwhile, ms |");
            Console.WriteLine("|---:|---:|---:|---:|---:|---:|---:|---:|");
            foreach (var size in parsed.GetRequiredValue(sizes))
            {
                await MeasureAsync(size);
            }
        });
        return command;
    }

    private static async Task MeasureAsync(int size)
    {
        await using var platform = await WorkCalls.StartAsync();
        var line = new TampedLine(seed: 1, size, DateOnly.FromDateTime(DateTime.UtcNow), years: 2);
        await line.DefineAsync(platform, setup: 3000);
        await line.SendAsync(platform);
        (await platform.Http.PutAsJsonAsync("/api/v1/classes/probe", new { autoRegister = new[] { "probe-*" }, indicators = new[] { new { name = "x", upper = new { alert = 1 } } } })).EnsureSuccessStatusCode();

        // A restart leaves the memory of the import behind.
        await platform.SettleAsync();
        await platform.KillAsync();
        await platform.StartAsync();
        await SlowestAlertAsync(platform, Task.Delay(TimeSpan.FromSeconds(3)));
        var idle = await SlowestAlertAsync(platform, Task.Delay(TimeSpan.FromSeconds(10)));
        var tasks = 0;

        var work = Task.Run(async () => (
            Workload: await SecondsAsync(() => platform.ReadAsync<Workload>($"workload?class={line.Name}&to={line.Today.AddYears(10):O}")),
            Programme: await SecondsAsync(async () => tasks = (await platform.ComputeAsync(YearOf(line))).Totals.Sum(total => total.Count))));
        var busy = await SlowestAlertAsync(platform, work);
        var (workload, programme) = await work;
        var peak = platform.Processes.Sum(process => process.PeakMemorySinceStart) >> 20;
        var listing = await SecondsAsync(() => ListPlansAsync(platform));
        Console.WriteLine($"| {size:N0} | {listing:0.0} | {workload:0.0} | {programme:0.0} | {tasks:N0} | {peak} | {idle:0} | {busy:0} |");
    }

    // There is room for about nine in ten of the restorations that fall due.
    private static ProgrammeRequest YearOf(TampedLine line) => new()
    {
        Name = "Year",
        From = line.Today,
        To = line.Today.AddDays(364),
        Class = line.Name,
        Capacity = [new Capacity { Task = WorkTask.Restore, PerMonth = line.Segments.Count / 45 }],
    };

    private static async Task ListPlansAsync(Platform platform)
    {
        for (var next = ""; next is not null;)
        {
            next = (await platform.ReadAsync<Page<object>>($"plans?limit=2000&after={next}")).Next;
        }
    }

    private static async Task<double> SecondsAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>From sending a breach until its alert is listed, twice a second while some work lasts.</summary>
    private static async Task<double> SlowestAlertAsync(Platform platform, Task work)
    {
        var slowest = 0.0;
        while (await Task.WhenAny(work, Task.Delay(500)) != work)
        {
            var asset = $"probe-{Guid.NewGuid():N}";
            slowest = Math.Max(slowest, 1000 * await SecondsAsync(async () =>
            {
                (await platform.Http.PostAsJsonAsync("/api/v1/readings", new[] { new { asset, indicator = "x", time = DateTimeOffset.UtcNow, value = 2 } })).EnsureSuccessStatusCode();
                while ((await platform.ReadAsync<Page<Alert>>($"alerts?asset={asset}")).Items.Count == 0)
                {
                    await Task.Delay(10);
                }
            }));
        }

        return slowest;
    }
}
