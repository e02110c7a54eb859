using System.Net;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Dashboard.Access;
using Rams.Hosting.Web;

namespace Rams.Dashboard.Api;

/// <summary>The HTTP API, called with the signed-in user's key or token. Routes are relative to <c>/api/v1/</c>; every failure is an <see cref="ApiException"/>.</summary>
internal sealed class PlatformApi(OwnAddress own, Visitor visitor)
{
    /// <summary>A route or a page's address with its query, leaving out empty values.</summary>
    public static string Route(string path, params (string Name, object? Value)[] query) => query
        .Select(pair => (pair.Name, Text: QueryText(pair.Value)))
        .Where(pair => !string.IsNullOrEmpty(pair.Text))
        .Aggregate(path, (route, pair) => $"{route}{(route.Contains('?') ? '&' : '?')}{pair.Name}={Uri.EscapeDataString(pair.Text ?? "")}");

    public Task<T> GetAsync<T>(string route, CancellationToken cancellation = default) => SendAsync<T>(HttpMethod.Get, route, body: null, cancellation);

    /// <returns>Null where there is no such thing.</returns>
    public async Task<T?> FindAsync<T>(string route, CancellationToken cancellation = default)
        where T : class
    {
        try
        {
            return await GetAsync<T>(route, cancellation);
        }
        catch (ApiException refusal) when (refusal.Status == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>Follows a list through all its pages. Only for lists that are short by nature.</summary>
    public Task<IReadOnlyList<T>> ListAsync<T>(string route, CancellationToken cancellation = default) => ListAsync<T>(route, pageSize: 1000, cancellation);

    public async Task<IReadOnlyList<T>> ListAsync<T>(string route, int pageSize, CancellationToken cancellation)
    {
        List<T> items = [];
        string? after = null;
        do
        {
            var page = await GetAsync<Page<T>>(Route(route, ("limit", pageSize), ("after", after)), cancellation);
            items.AddRange(page.Items);
            after = page.Next;
        }
        while (after is not null);
        return items;
    }

    public Task<T> PostAsync<T>(string route, object? body = null, CancellationToken cancellation = default) => SendAsync<T>(HttpMethod.Post, route, body, cancellation);

    /// <summary>A reply that rejects some rows is returned like any other, as an <c>IntakeResult</c>.</summary>
    /// <param name="body">Sent as JSON, unless it is <see cref="HttpContent"/>.</param>
    public async Task<T> SendAsync<T>(HttpMethod method, string route, object? body, CancellationToken cancellation = default) =>
        JsonSerializer.Deserialize<T>(await SendAsync(method, route, body, cancellation), RamsJson.Options) ?? throw new ApiException("The platform gave an empty answer.");

    /// <returns>The reply's body.</returns>
    public async Task<byte[]> SendAsync(HttpMethod method, string route, object? body, CancellationToken cancellation = default)
    {
        using var reply = await OpenAsync(method, route, body, HttpCompletionOption.ResponseContentRead, cancellation);
        return await reply.Content.ReadAsByteArrayAsync(cancellation);
    }

    /// <summary>Returns as soon as the reply begins, for a stream.</summary>
    public Task<HttpResponseMessage> FollowAsync(string route, CancellationToken cancellation) =>
        OpenAsync(HttpMethod.Get, route, body: null, HttpCompletionOption.ResponseHeadersRead, cancellation);

    private static string? QueryText(object? value) => value switch
    {
        DateTimeOffset time => time.UtcDateTime.ToString("O"),
        bool or Enum => JsonNamingPolicy.CamelCase.ConvertName($"{value}"),
        _ => value?.ToString(),
    };

    private async Task<HttpResponseMessage> OpenAsync(HttpMethod method, string route, object? body, HttpCompletionOption completion, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, route);
        request.Headers.Authorization = new("Bearer", await visitor.CredentialAsync() ?? throw new ApiException("You have signed out.", HttpStatusCode.Unauthorized));
        if (body is Replacing replacing)
        {
            request.Headers.Add("If-Match", replacing.ETag);
            body = replacing.Body;
        }

        request.Content = body is null or HttpContent ? (HttpContent?)body : JsonContent.Create(body, options: RamsJson.Options);

        // A stream is a file on its way from the browser, which takes as long as it takes.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(body is StreamContent ? TimeSpan.FromHours(1) : TimeSpan.FromSeconds(100));
        try
        {
            var reply = await own.Client.SendAsync(request, completion, deadline.Token);
            var type = reply.Content.Headers.ContentType?.MediaType;
            if (reply.IsSuccessStatusCode || (reply.StatusCode == HttpStatusCode.UnprocessableEntity && type == "application/json"))
            {
                return reply;
            }

            using (reply)
            {
                var problem = type == "application/problem+json" ? await reply.Content.ReadFromJsonAsync<Refusal>(RamsJson.Options, cancellation) : null;
                throw new ApiException(problem?.Detail ?? $"The platform answered {(int)reply.StatusCode} {reply.ReasonPhrase}.", reply.StatusCode, problem?.Errors) { Rejected = problem?.Rejected };
            }
        }
        catch (Exception failure) when (InternalHttp.IsUnanswered(failure, cancellation))
        {
            throw new ApiException("The platform does not answer. Try again in a moment.");
        }
    }

    private sealed record Refusal(string? Detail, Dictionary<string, string[]>? Errors, List<RejectedRow>? Rejected);
}

/// <summary>A body that is to be stored only if what it replaces is still as it was read.</summary>
internal sealed record Replacing(string ETag, object? Body)
{
    public static Replacing Of<T>(T read, object? body) => new(ETags.Of(read), body);
}
