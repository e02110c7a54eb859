using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Rams.Gateway.Routing;

namespace Rams.Gateway.Tests.Routing;

public sealed class ReplicaHandlerTests : IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly FakeTimeProvider clock = new();
    private readonly ReplicaMonitor monitor;

    public ReplicaHandlerTests() => monitor = new ReplicaMonitor(clock, NullLogger<ReplicaMonitor>.Instance);

    [Fact]
    public async Task The_addresses_of_one_name_take_turns_and_the_others_stand_in_for_one_that_is_down()
    {
        await using var one = await StartAsync("127.0.0.1:0", context => context.Response.WriteAsync($"one {context.Request.Host.Host}"));
        var port = AddressOf(one).Port;
        await using var two = await StartAsync($"127.0.0.2:{port}", context => context.Response.WriteAsync($"two {context.Request.Host.Host}"));
        using var client = ClientOf(new Uri($"http://planner.test:{port}"));

        Assert.Equal(["one planner.test", "one planner.test", "two planner.test", "two planner.test"], (await PostAsync(client, 4)).Order());
        await one.StopAsync();
        Assert.All(await PostAsync(client, 4), answer => Assert.Equal("two planner.test", answer));
    }

    [Fact]
    public async Task After_a_replica_took_a_request_and_broke_off_only_a_read_is_repeated()
    {
        await using var broken = await StartAsync("127.0.0.1:0", context => Task.Run(context.Abort));
        await using var sound = await StartAsync("127.0.0.1:0", context => context.Response.WriteAsync("sound"));

        // The first turn is the second address's.
        using HttpClient reader = ClientOf(AddressOf(sound), AddressOf(broken)), writer = ClientOf(AddressOf(sound), AddressOf(broken));

        Assert.Equal("sound", await reader.GetStringAsync("/"));
        await Assert.ThrowsAsync<HttpRequestException>(() => PostAsync(writer, 1));
    }

    [Fact]
    public async Task A_replica_that_holds_a_request_gets_no_more_while_another_is_free()
    {
        var thawed = new TaskCompletionSource();
        await using var frozen = await StartAsync("127.0.0.1:0", _ => thawed.Task);
        await using var sound = await StartAsync("127.0.0.1:0", context => context.Response.WriteAsync("sound"));
        using var client = ClientOf(AddressOf(sound), AddressOf(frozen));

        var held = PostAsync(client, 1);

        Assert.Equal(["sound", "sound", "sound"], await PostAsync(client, 3).WaitAsync(Timeout));
        thawed.SetResult();
        await held;
    }

    [Fact]
    public async Task A_silent_replica_loses_its_requests_and_streams_and_is_used_again_when_it_answers()
    {
        var thawed = new TaskCompletionSource();
        using var arrived = new SemaphoreSlim(0);
        await using var frozen = await StartAsync("127.0.0.1:0", async context =>
        {
            if (context.Request.Path == "/stream")
            {
                await context.Response.Body.FlushAsync();
            }

            arrived.Release();
            await thawed.Task;
            await context.Response.WriteAsync("thawed");
        });
        var replicas = ReplicasAt(AddressOf(frozen));
        var replica = Assert.Single(await replicas.CurrentAsync());
        using var client = new HttpClient(new ReplicaHandler(replicas)) { BaseAddress = AddressOf(frozen) };
        using var stream = await client.GetStreamAsync("/stream");
        var write = PostAsync(client, 1);
        await Task.WhenAll(arrived.WaitAsync(Timeout), arrived.WaitAsync(Timeout));

        await AdvanceUntilAsync(() => replica.Responsiveness == Responsiveness.Slow);
        clock.Advance(TimeSpan.FromSeconds(15));

        await Assert.ThrowsAsync<HttpRequestException>(() => write.WaitAsync(Timeout));
        await Assert.ThrowsAnyAsync<IOException>(() => stream.CopyToAsync(Stream.Null).WaitAsync(Timeout));
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => PostAsync(client, 1).WaitAsync(Timeout));
        Assert.Equal(HttpRequestError.ConnectionError, refusal.HttpRequestError);

        thawed.SetResult();
        await AdvanceUntilAsync(() => replica.Responsiveness == Responsiveness.Prompt);
        Assert.Equal(["thawed"], await PostAsync(client, 1));
    }

    [Fact]
    public async Task A_replica_that_is_slow_to_answer_its_health_check_is_passed_over()
    {
        await using var frozen = await StartAsync("127.0.0.1:0", context => Task.Delay(System.Threading.Timeout.Infinite, context.RequestAborted));
        await using var sound = await StartAsync("127.0.0.1:0", context => context.Response.WriteAsync("sound"));
        var replicas = ReplicasAt(AddressOf(frozen), AddressOf(sound));
        var both = await replicas.CurrentAsync();
        using var client = new HttpClient(new ReplicaHandler(replicas)) { BaseAddress = AddressOf(frozen) };

        both[0].Mark(Responsiveness.Slow);

        Assert.Equal(["sound", "sound"], await PostAsync(client, 2).WaitAsync(Timeout));
    }

    public void Dispose() => monitor.Dispose();

    private static Uri AddressOf(WebApplication app) => new(app.Urls.Single());

    private static async Task<List<string>> PostAsync(HttpClient client, int times)
    {
        List<string> answers = [];
        while (answers.Count < times)
        {
            using var body = new StringContent("body");
            using var reply = await client.PostAsync("/", body);
            answers.Add(await reply.Content.ReadAsStringAsync());
        }

        return answers;
    }

    private static async Task<WebApplication> StartAsync(string address, RequestDelegate answer)
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false", $"--urls=http://{address}"]);
        builder.Logging.ClearProviders();
        var app = builder.Build();
        app.Map("/{**path}", answer);
        await app.StartAsync();
        return app;
    }

    private ReplicaSet ReplicasAt(params Uri[] addresses) =>
        new(addresses, _ => Task.FromResult<IPAddress[]>([IPAddress.Loopback, IPAddress.Parse("127.0.0.2")]), monitor, clock);

    private HttpClient ClientOf(params Uri[] addresses) => new(new ReplicaHandler(ReplicasAt(addresses))) { BaseAddress = addresses[0] };

    private async Task AdvanceUntilAsync(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(Timeout);
        while (!condition())
        {
            clock.Advance(TimeSpan.FromMilliseconds(100));
            await Task.Delay(5, deadline.Token);
        }
    }
}
