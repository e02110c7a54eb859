using System.IO.Compression;
using System.Net;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Rams.Hosting.Security;
using Rams.Hosting.Web;
using Rams.Testing.Services;

namespace Rams.Hosting.Tests.Web;

public sealed class BodyBudgetTests
{
    private const int Capacity = 1 << 20;

    private readonly Channel<TaskCompletionSource> held = Channel.CreateUnbounded<TaskCompletionSource>();

    [Fact]
    public async Task Large_bodies_take_turns_and_arrive_whole()
    {
        await using var service = await StartAsync(maxWait: TimeSpan.FromMinutes(1));
        var replies = Task.WhenAll(Enumerable.Range(1, 4).Select(n => PostAsync(service, "hold", Plain(n * Capacity))));

        for (var turn = 0; turn < 4; turn++)
        {
            var working = await held.Reader.ReadAsync();
            Assert.Equal("OK 100", await PostAsync(service, "pass", Plain(100)));
            Assert.Equal(0, held.Reader.Count);
            working.SetResult();
        }

        Assert.Equal(["OK 1048576", "OK 2097152", "OK 3145728", "OK 4194304"], await replies);
    }

    [Fact]
    public async Task A_body_that_gets_no_turn_is_refused_for_now_however_it_is_sent()
    {
        await using var service = await StartAsync(maxWait: TimeSpan.FromMilliseconds(50));
        Func<int, HttpContent>[] forms = [Plain, Chunked, Packed];
        var first = PostAsync(service, "hold", Plain(Capacity / 2));
        var working = await held.Reader.ReadAsync();

        foreach (var form in forms)
        {
            Assert.Equal("TooManyRequests, retry after 2", await PostAsync(service, "pass", form(Capacity)));
            Assert.Equal("OK 100", await PostAsync(service, "pass", form(100)));
        }

        Assert.Equal("OK 100000", await PostAsync(service, "pass", Packed(100_000)));
        working.SetResult();
        Assert.Equal("OK 524288", await first);
    }

    [Fact]
    public async Task Running_out_of_memory_is_no_fault_of_the_request()
    {
        await using var service = await StartAsync(maxWait: TimeSpan.Zero);

        Assert.Equal("ServiceUnavailable, retry after 5", await PostAsync(service, "exhaust", Plain(100)));
    }

    private static byte[] Ones(int length) => [.. Enumerable.Repeat((byte)1, length)];

    private static ByteArrayContent Plain(int length) => new(Ones(length));

    private static ByteArrayContent Chunked(int length) => new(Ones(length)) { Headers = { ContentLength = null } };

    private static ByteArrayContent Packed(int length)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Ones(length));
        }

        return new ByteArrayContent(packed.ToArray()) { Headers = { ContentEncoding = { "gzip" } } };
    }

    private static async Task<string> PostAsync(LoopbackService service, string action, HttpContent body)
    {
        using var reply = await service.Client.PostAsync($"sum/{action}", body);
        return reply.StatusCode == HttpStatusCode.OK
            ? $"OK {await reply.Content.ReadAsStringAsync()}"
            : $"{reply.StatusCode}, retry after {reply.Headers.RetryAfter}";
    }

    private Task<LoopbackService> StartAsync(TimeSpan maxWait) => LoopbackService.StartAsync(
        builder => builder.Services.AddSingleton(_ => new BodyBudget(Capacity, maxWait)),
        app => app.MapApi().MapPost("/sum/{action}", SumAsync).RequireRole(Role.Send));

    private async Task<int> SumAsync(HttpRequest request, string action)
    {
        var body = await request.ReadBytesAsync();
        if (action == "hold")
        {
            var released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await held.Writer.WriteAsync(released);
            await released.Task;
        }

        return action == "exhaust" ? new byte[int.MaxValue].Length : body.Sum(each => each);
    }
}
