using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Rams.EndToEnd.Fixtures;

/// <summary>An OTLP collector on loopback that keeps the spans it is sent.</summary>
internal sealed class TelemetryReceiver : IAsyncDisposable
{
    private readonly WebApplication app;

    public TelemetryReceiver()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/v1/traces", ReceiveAsync);
        app.MapPost("/v1/{signal}", () => Results.Ok());
    }

    public ConcurrentQueue<ExportedSpan> Spans { get; } = new();

    /// <summary>The settings that send a platform's telemetry here.</summary>
    public Dictionary<string, string> Settings => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = app.Urls.Single(),
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
    };

    public Task StartAsync() => app.StartAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // The values of one length-delimited field of a protobuf message.
    private static IEnumerable<ByteString> Field(ByteString message, int number)
    {
        using var input = message.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            if (WireFormat.GetTagFieldNumber(tag) == number)
            {
                yield return input.ReadBytes();
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    private static string Hex(ByteString span, int number) => Convert.ToHexStringLower(Field(span, number).SingleOrDefault(ByteString.Empty).Span);

    // The numbers are those of opentelemetry-proto: resource_spans 1, scope_spans 2, spans 2; trace_id 1, span_id 2, parent_span_id 4, name 5.
    private async Task ReceiveAsync(HttpContext context)
    {
        var request = await ByteString.FromStreamAsync(context.Request.Body);
        foreach (var span in Field(request, 1).SelectMany(resource => Field(resource, 2)).SelectMany(scope => Field(scope, 2)))
        {
            Spans.Enqueue(new ExportedSpan(Hex(span, 1), Hex(span, 2), Hex(span, 4), Field(span, 5).Single().ToStringUtf8()));
        }
    }
}

internal sealed record ExportedSpan(string Trace, string Id, string Parent, string Name);
