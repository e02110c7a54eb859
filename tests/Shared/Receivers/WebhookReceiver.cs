using System.Net;
using System.Security.Cryptography.X509Certificates;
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

    private WebhookReceiver(X509Certificate2? certificate)
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0, port =>
        {
            if (certificate is not null)
            {
                port.UseHttps(certificate);
            }
        }));
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Map("/hang", context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        app.Map("/{path}", ReceiveAsync);
    }

    public int Status { get; set; } = StatusCodes.Status204NoContent;

    /// <summary>Those of each reply.</summary>
    public Dictionary<string, string> Headers { get; } = new() { ["Location"] = "/elsewhere" };

    /// <summary>The body of each reply.</summary>
    public byte[]? Reply { get; set; }

    /// <param name="certificate">With one, it speaks HTTPS.</param>
    public static async Task<WebhookReceiver> StartAsync(X509Certificate2? certificate = null)
    {
        var receiver = new WebhookReceiver(certificate);
        await receiver.app.StartAsync();
        return receiver;
    }

    public string Url(string path) => $"{app.Urls.Single()}/{path}";

    /// <summary>A route's target that leads here.</summary>
    public object Target(string name, string? format = null, object? headers = null) => new { name, url = Url(name), secret = Secret, format, headers };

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
        context.Response.StatusCode = Status;
        foreach (var (name, value) in Headers)
        {
            context.Response.Headers[name] = value;
        }

        var call = new WebhookCall(context.Request.Path, $"{headers["webhook-id"]}", $"{headers["webhook-timestamp"]}", $"{headers["webhook-signature"]}", await body.ReadToEndAsync());
        calls.Writer.TryWrite(call with { Authorization = $"{headers.Authorization}" });
        if (Reply is { } reply)
        {
            await context.Response.Body.WriteAsync(reply);
        }
    }
}
