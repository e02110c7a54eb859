using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Deliveries;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;
using Rams.Contracts.Systems;
using Rams.Hosting.Security.Keys;

namespace Rams.Cli.Client;

/// <summary>The platform's HTTP API. Every failure becomes an exception whose message is fit for the user.</summary>
internal sealed class PlatformClient : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>The most rows to send in one request.</summary>
    public const int BatchSize = 5000;

    private const int PageSize = 1000;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(100);
    private static readonly TimeSpan FileTimeout = TimeSpan.FromHours(1);

    private readonly HttpClient http;
    private readonly string address;
    private readonly bool hasKey;

    public PlatformClient(Uri address, string? key)
    {
        if (key is not null && key.Any(character => character is < ' ' or > '~'))
        {
            throw new CommandException("The key has a character that no key has. Set RAMS_KEY to the key alone.");
        }

        this.address = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');
        hasKey = key is not null;

        // A redirect would turn a POST into a GET, and drop the key.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback, ConnectTimeout = TimeSpan.FromSeconds(10) };
        http = new HttpClient(handler) { BaseAddress = new Uri($"{this.address}/api/v1/"), Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = hasKey ? new AuthenticationHeaderValue("Bearer", key) : null;
    }

    /// <summary>Told why, when the platform first asks for a batch to be sent later.</summary>
    public Action<string>? OnWait { get; init; }

    public Task<PlatformStatus> GetStatusAsync(CancellationToken cancellation) => GetAsync<PlatformStatus>("status", cancellation);

    /// <returns>Null where the platform has no such class.</returns>
    public async Task<AssetClass?> FindClassAsync(string name, CancellationToken cancellation)
    {
        var reply = await SendAsync(HttpMethod.Get, ClassRoute(name), body: null, cancellation);
        return reply.Status == HttpStatusCode.NotFound ? null : Read<AssetClass>(reply);
    }

    /// <returns>How the platform answers a request for this route, or null where none answers.</returns>
    public async Task<HttpStatusCode?> ProbeAsync(string route, CancellationToken cancellation)
    {
        try
        {
            return (await SendAsync(HttpMethod.Get, route, body: null, cancellation)).Status;
        }
        catch (CommandException)
        {
            return null;
        }
    }

    public async Task PutClassAsync(string name, AssetClass definition, CancellationToken cancellation) =>
        ThrowIfRefused(await SendAsync(HttpMethod.Put, ClassRoute(name), definition, cancellation));

    public async Task PutSystemAsync(string name, SystemDefinition system, CancellationToken cancellation) =>
        ThrowIfRefused(await SendAsync(HttpMethod.Put, $"systems/{Uri.EscapeDataString(name)}", system, cancellation));

    public async Task<AlertRoute> PutRouteAsync(string name, AlertRoute route, CancellationToken cancellation) =>
        Read<AlertRoute>(await SendAsync(HttpMethod.Put, $"routes/{Uri.EscapeDataString(name)}", route, cancellation));

    /// <summary>Sends up to <see cref="BatchSize"/> rows to a route that answers row by row. Waits and tries again where the platform asks for that.</summary>
    public Task<IntakeResult> PostAsync<T>(string route, IReadOnlyList<T> rows, CancellationToken cancellation) => TakeInAsync(route, rows, cancellation);

    /// <summary>Sends a file of any length, in the same way.</summary>
    /// <param name="file">It must seek.</param>
    public Task<IntakeResult> PostFileAsync(string route, Stream file, CancellationToken cancellation) => TakeInAsync(route, file, cancellation);

    /// <summary>Sends one request. A reply that rejects some rows is returned like any other.</summary>
    public async Task<T> RequestAsync<T>(string route, object body, CancellationToken cancellation) => Read<T>(Counted(await SendAsync(HttpMethod.Post, route, body, cancellation)));

    public async Task<AgeingEstimate> AdoptAsync(LifeSelection selection, CancellationToken cancellation) =>
        Read<AgeingEstimate>(await SendAsync(HttpMethod.Post, "lifetimes/adopt", selection, cancellation));

    public async Task<VoidResult> VoidAsync(VoidRequest request, CancellationToken cancellation) =>
        Read<VoidResult>(await SendAsync(HttpMethod.Post, "readings/void", request, cancellation));

    public async Task<CreatedKey> CreateKeyAsync(KeyRequest request, CancellationToken cancellation) => Read<CreatedKey>(await SendAsync(HttpMethod.Post, "keys", request, cancellation));

    public async Task<ApiKey> RevokeKeyAsync(string name, CancellationToken cancellation) =>
        Read<ApiKey>(await SendAsync(HttpMethod.Delete, $"keys/{Uri.EscapeDataString(name)}", body: null, cancellation));

    public async Task<T> GetAsync<T>(string route, CancellationToken cancellation) => Read<T>(await SendAsync(HttpMethod.Get, route, body: null, cancellation));

    public async Task<string> GetTextAsync(string route, CancellationToken cancellation)
    {
        var reply = await SendAsync(HttpMethod.Get, route, body: null, cancellation);
        ThrowIfRefused(reply);
        return Encoding.UTF8.GetString(reply.Body);
    }

    /// <summary>Calls a route that takes and gives no body.</summary>
    public async Task ActAsync(HttpMethod method, string route, CancellationToken cancellation) => ThrowIfRefused(await SendAsync(method, route, body: null, cancellation));

    /// <summary>Follows a list through all its pages.</summary>
    public async Task<List<T>> ListAsync<T>(string route, IEnumerable<KeyValuePair<string, string?>> filters, CancellationToken cancellation)
    {
        var items = new List<T>();
        string? after = null;
        do
        {
            var query = filters.Append(new("limit", $"{PageSize}")).Append(new("after", after));
            var page = await GetAsync<Page<T>>(route + QueryString.Create(query.Where(pair => pair.Value is not null)), cancellation);
            items.AddRange(page.Items);
            after = page.Next;
        }
        while (after is not null);
        return items;
    }

    public void Dispose() => http.Dispose();

    private static string ClassRoute(string name) => $"classes/{Uri.EscapeDataString(name)}";

    private static Reply Counted(Reply reply) =>
        reply.Status == HttpStatusCode.UnprocessableEntity && TryParse<IntakeResult>(reply) is { Rejected: not null } ? reply with { Status = HttpStatusCode.OK } : reply;

    private static T? TryParse<T>(Reply reply)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(reply.Body, RamsJson.Options);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private async Task<IntakeResult> TakeInAsync(string route, object rows, CancellationToken cancellation)
    {
        var reply = await SendAsync(HttpMethod.Post, route, rows, cancellation);
        for (var waited = TimeSpan.Zero; reply is { Status: HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable, RetryAfter: { } asked } && waited + asked < LongestWait;)
        {
            if (waited == TimeSpan.Zero)
            {
                OnWait?.Invoke($"Waiting for the platform, for up to {LongestWait.TotalMinutes} minutes. It says: {TryParse<Problem>(reply)?.Detail ?? $"{reply.Status}"}");
            }

            var pause = TimeSpan.FromSeconds(Math.Max(asked.TotalSeconds, 1));
            await Task.Delay(pause, cancellation);
            waited += pause;
            reply = await SendAsync(HttpMethod.Post, route, rows, cancellation);
        }

        return Read<IntakeResult>(Counted(reply));
    }

    private async Task<Reply> SendAsync(HttpMethod method, string route, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, route);
        if (body is Stream file)
        {
            request.Content = new FileContent(file);
        }
        else if (body is not null)
        {
            request.Content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, RamsJson.Options));
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(body is Stream ? FileTimeout : RequestTimeout);
        try
        {
            using var response = await http.SendAsync(request, deadline.Token);
            return new Reply(response.StatusCode, await response.Content.ReadAsByteArrayAsync(cancellation), response.Headers.RetryAfter?.Delta);
        }
        catch (HttpRequestException error)
        {
            throw new CommandException($"No platform answers at {address} ({error.GetBaseException().Message.TrimEnd('.')}). Start one with 'rams serve', or give its address with --url or RAMS_URL.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new CommandException($"The platform at {address} did not answer in time. Check that it runs, and try again.");
        }
    }

    private T Read<T>(Reply reply)
    {
        ThrowIfRefused(reply);
        return TryParse<T>(reply) ?? throw new CommandException($"What answers at {address} is not a RAMS platform. Check --url or RAMS_URL.");
    }

    private void ThrowIfRefused(Reply reply)
    {
        if ((int)reply.Status is >= 200 and < 300)
        {
            return;
        }

        var problem = TryParse<Problem>(reply);
        if (problem?.Errors is { Count: > 0 } errors)
        {
            throw new InvalidInputException([.. errors.SelectMany(field => field.Value.Select(reason => new InputProblem(field.Key, reason)))]);
        }

        const string WhereKeysAre = "'rams serve' keeps the administrator's in admin.key in its data folder.";
        throw new CommandException(reply.Status switch
        {
            HttpStatusCode.Unauthorized when hasKey => $"The platform at {address} does not know the key in RAMS_KEY, or has revoked it. {WhereKeysAre}",
            HttpStatusCode.Unauthorized => $"The platform at {address} needs a key. Set RAMS_KEY; {WhereKeysAre}",
            _ => $"The platform at {address} answered {(int)reply.Status} {reply.Status}. {problem?.Detail ?? "Check the address, and the platform's log."}",
        });
    }

    /// <summary>Leaves the file open, so that it can be sent again.</summary>
    private sealed class FileContent(Stream file) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            file.Position = 0;
            return file.CopyToAsync(stream);
        }

        protected override bool TryComputeLength(out long length)
        {
            length = file.Length;
            return true;
        }
    }

    private sealed record Reply(HttpStatusCode Status, byte[] Body, TimeSpan? RetryAfter);

    private sealed record Problem(string? Detail, Dictionary<string, string[]>? Errors);
}
