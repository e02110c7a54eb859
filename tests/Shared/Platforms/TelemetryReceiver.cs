using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Rams.Testing.Platforms;

/// <summary>An OTLP collector on loopback that keeps the spans it is sent, and the latest value of each metric.</summary>
internal sealed class TelemetryReceiver : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ConcurrentDictionary<string, Point> points = new();
    private long arrivals;

    public TelemetryReceiver()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/v1/traces", ReceiveAsync);
        app.MapPost("/v1/metrics", ReceiveMetricsAsync);
        app.MapPost("/v1/logs", () => { HasLogs = true; });
    }

    public ConcurrentQueue<ExportedSpan> Spans { get; } = new();

    public bool HasLogs { get; private set; }

    /// <summary>The settings that send a platform's telemetry here.</summary>
    public Dictionary<string, string> Settings => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = app.Urls.Single(),
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        ["OTEL_METRIC_EXPORT_INTERVAL"] = "1000",
    };

    public Task StartAsync() => app.StartAsync();

    /// <summary>A metric's value from each start of each process, the latest last. A histogram gives its count.</summary>
    /// <param name="tags">Attributes of the point or of its process, as <c>name=value</c>.</param>
    public List<double> Values(string metric, params string[] tags) =>
        [.. points.Values.Where(point => point.Metric == metric && !tags.Except(point.Tags).Any()).OrderBy(point => point.Arrival).Select(point => point.Value)];

    /// <inheritdoc cref="Values"/>
    public double Total(string metric, params string[] tags) => Values(metric, tags).Sum();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // The values of one length-delimited or 64-bit field of a protobuf message.
    private static IEnumerable<ByteString> Field(ByteString message, int number)
    {
        using var input = message.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            if (WireFormat.GetTagFieldNumber(tag) == number)
            {
                yield return WireFormat.GetTagWireType(tag) == WireFormat.WireType.Fixed64 ? ByteString.CopyFrom(BitConverter.GetBytes(input.ReadFixed64())) : input.ReadBytes();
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

    // resource_metrics 1; resource 1 with attributes 1; scope_metrics 2, metrics 2; name 1, gauge 5, sum 7, histogram 9; data_points 1.
    // A number has attributes 7, and as_double 4 or as_int 6. A histogram's point has attributes 9 and count 4.
    private async Task ReceiveMetricsAsync(HttpContext context)
    {
        var received =
            from process in Field(await ByteString.FromStreamAsync(context.Request.Body), 1)
            from metric in Field(process, 2).SelectMany(scope => Field(scope, 2))
            from kind in (int[])[5, 7, 9]
            from point in Field(metric, kind).SelectMany(data => Field(data, 1))
            select new Point(
                Field(metric, 1).Single().ToStringUtf8(),
                [.. Field(Field(process, 1).Single(), 1).Concat(Field(point, kind == 9 ? 9 : 7)).Select(Tag)],
                Field(point, kind == 9 ? 4 : 6).SingleOrDefault() is { } whole ? BitConverter.ToInt64(whole.Span) : Field(point, 4).Sum(real => BitConverter.ToDouble(real.Span)),
                Interlocked.Increment(ref arrivals));
        foreach (var point in received)
        {
            points[$"{point.Metric} {string.Join(' ', point.Tags)}"] = point;
        }

        static string Tag(ByteString pair) => $"{Field(pair, 1).Single().ToStringUtf8()}={string.Concat(Field(pair, 2).Select(value => Field(value, 1).SingleOrDefault()?.ToStringUtf8() ?? Convert.ToHexString(value.Span)))}";
    }

    private sealed record Point(string Metric, string[] Tags, double Value, long Arrival);
}

internal sealed record ExportedSpan(string Trace, string Id, string Parent, string Name);
