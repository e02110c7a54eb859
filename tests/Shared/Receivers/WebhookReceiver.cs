using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Rams.Testing.Receivers;

internal sealed record WebhookCall(string Path, string Id, string Timestamp, string Signature, string Body)
{
    public string Authorization { get; init; } = "";

    public JsonNode Json => JsonNode.Parse(Body)!;
}

/// <summary>Takes webhooks on a loopback port. <c>/hang</c> never answers, and a redirect leads to <c>/elsewhere</c>.</summary>
internal sealed class WebhookReceiver : IAsyncDisposable
{
    public const string Secret = "whsec_YSBrZXkgb2YgZXhhY3RseSAyNCBieXRl";

    private readonly Channel<WebhookCall> calls = Channel.CreateUnbounded<WebhookCall>();
    private readonly WebApplication app;

    private WebhookReceiver()
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Map("/hang", context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        app.Map("/{path}", ReceiveAsync);
    }

    public int Status { get; set; } = StatusCodes.Status204NoContent;

    public static async Task<WebhookReceiver> StartAsync()
    {
        var receiver = new WebhookReceiver();
        await receiver.app.StartAsync();
        return receiver;
    }

    /// <summary>A route's target that leads here.</summary>
    public object Target(string name, string? format = null, object? headers = null) => new { name, url = $"{app.Urls.Single()}/{name}", secret = Secret, format, headers };

    public Task<WebhookCall> NextAsync() => calls.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    /// <summary>The calls so far, in order of arrival.</summary>
    public List<WebhookCall> TakeAll()
    {
        List<WebhookCall> taken = [];
        while (calls.Reader.TryRead(out var call))
        {
            taken.Add(call);
        }

        return taken;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task ReceiveAsync(HttpContext context)
    {
        using var body = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        (context.Response.StatusCode, context.Response.Headers.Location) = (Status, "/elsewhere");
        var call = new WebhookCall(context.Request.Path, $"{headers["webhook-id"]}", $"{headers["webhook-timestamp"]}", $"{headers["webhook-signature"]}", await body.ReadToEndAsync());
        calls.Writer.TryWrite(call with { Authorization = $"{headers.Authorization}" });
    }
}
