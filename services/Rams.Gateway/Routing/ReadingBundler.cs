using System.Diagnostics;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>
/// Passes on the small requests of readings that arrive together as one <see cref="ReadingBundle"/> for each key, since a call costs far more than a reading.
/// A request that gets no result that way is forwarded alone, so every refusal is Ingestion's own.
/// </summary>
internal sealed class ReadingBundler : IDisposable
{
    private static readonly PathString Readings = $"{ApiConventions.Prefix}/readings";
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    // The longest that requests gather behind a call. The next call then leaves beside it, so a hung replica delays only those that it was given.
    private static readonly TimeSpan MaxBatchDelay = TimeSpan.FromMilliseconds(100);

    private readonly HttpMessageInvoker ingestion;
    private readonly Uri address;
    private readonly TimeProvider clock;
    private readonly GroupCommit<Request, Task<IntakeResult?>> groups;

    public ReadingBundler(HttpMessageInvoker ingestion, Uri address, TimeProvider clock)
    {
        this.ingestion = ingestion;
        this.address = new Uri(address, ApiConventions.Prefix + ReadingBundle.Route);
        this.clock = clock;
        groups = new(PassOnAsync, _ => 1, ReadingBundle.MaxBodies);
    }

    public Task InvokeAsync(HttpContext context, RequestDelegate next) => Fits(context.Request) ? BundleAsync(context, next) : next(context);

    public void Dispose() => groups.Dispose();

    private static bool Fits(HttpRequest request) =>
        request is { ContentLength: <= ReadingBundle.MaxBytesEach, QueryString.HasValue: false, Headers: { ContentEncoding.Count: 0, Expect.Count: 0 } }
        && HttpMethods.IsPost(request.Method)
        && request.Path == Readings
        && request.ContentType is "application/json" or "application/json; charset=utf-8";

    private async Task BundleAsync(HttpContext context, RequestDelegate next)
    {
        var body = new byte[context.Request.ContentLength.GetValueOrDefault()];
        await context.Request.Body.ReadExactlyAsync(body, context.RequestAborted);
        var request = new Request(context.Request.Headers.Authorization.ToString(), body, Activity.Current?.Id);
        if (await groups.SubmitAsync(request).Unwrap() is { } result)
        {
            await result.ToReply().ExecuteAsync(context);
            return;
        }

        context.Request.Body = new MemoryStream(body);
        await next(context);
    }

    private static async Task<IntakeResult?> ResultAtAsync(Task<IntakeResult?[]> call, int position) => (await call).ElementAtOrDefault(position);

    /// <returns>Each request's result, which may be yet to come.</returns>
    private async Task<IReadOnlyList<Task<IntakeResult?>>> PassOnAsync(IReadOnlyList<Request> requests)
    {
        var results = new Task<IntakeResult?>[requests.Count];
        foreach (var ofKey in Enumerable.Range(0, requests.Count).GroupBy(index => requests[index].Authorization))
        {
            var call = SendAsync(ofKey.Key, [.. ofKey.Select(index => requests[index])]);
            foreach (var (position, index) in ofKey.Index())
            {
                results[index] = ResultAtAsync(call, position);
            }
        }

        Task answered = Task.WhenAll(results);
        await answered.WaitAsync(MaxBatchDelay, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return results;
    }

    private async Task<IntakeResult?[]> SendAsync(string authorization, Request[] requests)
    {
        using var activity = RamsTelemetry.Continue("gateway bundle readings", ActivityKind.Internal, requests.Select(request => request.TraceParent));
        using var deadline = new CancellationTokenSource(Timeout, clock);
        using var call = new HttpRequestMessage(HttpMethod.Post, address)
        {
            Content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(Array.ConvertAll(requests, request => request.Body))) { Headers = { ContentType = new("application/json") } },
        };
        call.Headers.TryAddWithoutValidation("Authorization", authorization);
        try
        {
            using var reply = await ingestion.SendAsync(call, deadline.Token);
            return reply.IsSuccessStatusCode ? await reply.Content.ReadFromJsonAsync<IntakeResult?[]>(RamsJson.Options, deadline.Token) ?? [] : [];
        }
        catch (Exception failure) when (InternalHttp.IsUnanswered(failure, CancellationToken.None))
        {
            return [];
        }
    }

    private sealed record Request(string Authorization, byte[] Body, string? TraceParent);
}
