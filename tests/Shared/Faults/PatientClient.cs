using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>Calls a platform that is under faults, and does as the API asks.</summary>
internal sealed class PatientClient(Platform platform)
{
    private const int Connections = 4;

    // A request that reaches a frozen replica gets no answer. Each further try waits longer, in case the platform is only slow.
    private static readonly TimeSpan FirstTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan TimeoutGrowth = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(5);

    private int repeats;

    /// <summary>How often a request had to be sent again.</summary>
    public int Repeats => repeats;

    public Task SendReadingsAsync(IAsyncEnumerable<byte[]> batches) =>
        Parallel.ForEachAsync(batches, new ParallelOptions { MaxDegreeOfParallelism = Connections }, async (batch, _) => await WriteAsync(HttpMethod.Post, "readings", batch));

    /// <summary>Sends the JSON until it has a success reply, and never after that.</summary>
    public Task WriteAsync(HttpMethod method, string route, byte[] json) => CallAsync(method, route, json);

    public async Task<JsonNode> ReadAsync(string route) => JsonNode.Parse(await CallAsync(HttpMethod.Get, route, json: null))!;

    private async Task<string> CallAsync(HttpMethod method, string route, byte[]? json)
    {
        var waited = Stopwatch.StartNew();
        for (var timeout = FirstTimeout; waited.Elapsed < Deadline; await Task.Delay(RetryDelay))
        {
            using var request = new HttpRequestMessage(method, $"/api/v1/{route}");
            request.Content = json is null ? null : new ByteArrayContent(json) { Headers = { ContentType = new("application/json") } };
            using var giveUp = new CancellationTokenSource(timeout);
            try
            {
                using var reply = await platform.Http.SendAsync(request, giveUp.Token);
                var body = await reply.Content.ReadAsStringAsync();
                if (reply.IsSuccessStatusCode)
                {
                    return body;
                }

                if (reply is not { StatusCode: HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable, Headers.RetryAfter: not null })
                {
                    throw platform.Failure($"{method} {route} got {reply.StatusCode}: {body}");
                }
            }
            catch (OperationCanceledException)
            {
                timeout += TimeoutGrowth;
            }
            catch (HttpRequestException)
            {
                // The gateway itself is down.
            }

            Interlocked.Increment(ref repeats);
        }

        throw platform.Failure($"{method} {route} had no success for {Deadline.TotalMinutes} minutes.");
    }
}
