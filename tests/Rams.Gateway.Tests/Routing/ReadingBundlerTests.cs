using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Records;
using Rams.Gateway.Routing;

namespace Rams.Gateway.Tests.Routing;

public sealed class ReadingBundlerTests : IDisposable
{
    private readonly Ingestion ingestion = new();
    private readonly FakeTimeProvider clock = new();
    private readonly ServiceProvider services = new ServiceCollection().AddLogging().BuildServiceProvider();
    private readonly ReadingBundler bundler;

    public ReadingBundlerTests() => bundler = new ReadingBundler(new HttpMessageInvoker(ingestion), new Uri("http://ingestion.test"), clock);

    [Fact]
    public async Task Requests_that_arrive_during_a_call_share_the_next_with_those_of_their_key_and_each_gets_its_own_result()
    {
        var first = PostAsync("one", "1");
        await ingestion.Called.Task;
        Task<string>[] others = [PostAsync("one", "2"), PostAsync("two", "3"), PostAsync("one", "unreadable"), PostAsync("refused", "4"), PostAsync("cut", "5"), PostAsync("one", "6")];
        ingestion.Answering.SetResult();

        Assert.Equal(["accepted 1", "accepted 2", "accepted 3", "alone unreadable", "alone 4", "alone 5", "accepted 6"], await Task.WhenAll([first, .. others]));
        Assert.Equal(["cut: 5", "one: 1", "one: 2 unreadable 6", "refused: 4", "two: 3"], ingestion.Calls.Order());
    }

    [Fact]
    public async Task A_call_that_hangs_holds_up_only_its_own_requests_which_then_go_alone()
    {
        var stuck = PostAsync("hung", "1");
        await ingestion.Called.Task;
        ingestion.Answering.SetResult();

        var next = PostAsync("one", "2");
        while (ingestion.Calls.Count < 2)
        {
            clock.Advance(TimeSpan.FromMilliseconds(10));
            await Task.Delay(1);
        }

        Assert.Equal("accepted 2", await next);
        Assert.False(stuck.IsCompleted);
        clock.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("alone 1", await stuck);
    }

    [Theory]
    [InlineData("?correct=true", "application/json", 1)]
    [InlineData("", "text/csv", 1)]
    [InlineData("", "application/json", 4097)]
    public async Task Any_other_request_goes_alone(string query, string type, int length)
    {
        var body = new string('1', length);

        Assert.Equal($"alone {body}", await PostAsync("one", body, query, type));
        Assert.Empty(ingestion.Calls);
    }

    public void Dispose()
    {
        bundler.Dispose();
        services.Dispose();
        ingestion.Dispose();
    }

    private async Task<string> PostAsync(string key, string body, string query = "", string type = "application/json")
    {
        using MemoryStream sent = new(Encoding.UTF8.GetBytes(body)), reply = new();
        var context = new DefaultHttpContext
        {
            RequestServices = services,
            Request = { Method = "POST", Path = "/api/v1/readings", QueryString = new(query), ContentType = type, ContentLength = sent.Length, Body = sent, Headers = { Authorization = key } },
            Response = { Body = reply },
        };
        string? alone = null;
        await bundler.InvokeAsync(context, async forwarded => alone = await new StreamReader(forwarded.Request.Body).ReadToEndAsync());
        return alone is null ? $"accepted {JsonNode.Parse(reply.ToArray())!["accepted"]}" : $"alone {alone}";
    }

    /// <summary>Takes each body for the number of its readings.</summary>
    private sealed class Ingestion : HttpMessageHandler
    {
        public TaskCompletionSource Called { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Answering { get; } = new();

        public ConcurrentQueue<string> Calls { get; } = [];

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var key = request.Headers.GetValues("Authorization").Single();
            var bodies = Array.ConvertAll((await request.Content!.ReadFromJsonAsync<byte[][]>(cancellationToken))!, Encoding.UTF8.GetString);
            Calls.Enqueue($"{key}: {string.Join(' ', bodies)}");
            Called.TrySetResult();
            await (key == "hung" ? Task.Delay(Timeout.Infinite, cancellationToken) : Answering.Task);
            return key switch
            {
                "refused" => new(HttpStatusCode.Forbidden),
                "cut" => throw new HttpRequestException(HttpRequestError.ResponseEnded),
                _ => new() { Content = JsonContent.Create(bodies.Select(body => int.TryParse(body, out var count) ? new IntakeResult(count, 0, []) : null)) },
            };
        }
    }
}
