using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.Unicode;
using Rams.Contracts.Records;

namespace Rams.Benchmarks.Loads;

/// <summary>Writes and posts readings as cheaply as it can, since the sender shares its cores with what it measures.</summary>
internal static class Bodies
{
    private const int LongestLine = 128;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? buffer;

    public static byte[] Json(IEnumerable<Reading> readings)
    {
        var body = EmptyBuffer();
        using (var json = new Utf8JsonWriter(body, new() { SkipValidation = true }))
        {
            json.WriteStartArray();
            foreach (var reading in readings)
            {
                json.WriteStartObject();
                json.WriteString("asset"u8, reading.Asset);
                json.WriteString("indicator"u8, reading.Indicator);
                json.WriteString("time"u8, reading.Time.UtcDateTime);
                json.WriteNumber("value"u8, reading.Value);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return body.WrittenSpan.ToArray();
    }

    /// <summary>InfluxDB's line protocol, with times in seconds.</summary>
    public static byte[] Lines(IEnumerable<Reading> readings)
    {
        var body = EmptyBuffer();
        foreach (var reading in readings)
        {
            Utf8.TryWrite(body.GetSpan(LongestLine), CultureInfo.InvariantCulture, $"{reading.Indicator},asset={reading.Asset} value={reading.Value} {reading.Time.ToUnixTimeSeconds()}\n", out var length);
            body.Advance(length);
        }

        return body.WrittenSpan.ToArray();
    }

    /// <summary>Fails unless the reply is a success.</summary>
    public static async ValueTask PostAsync(this HttpClient http, string path, string type, byte[] body, CancellationToken cancellation)
    {
        using var content = new ByteArrayContent(body) { Headers = { ContentType = new(type) } };
        await http.PostAsync(path, content, cancellation).SucceedAsync();
    }

    public static async Task SucceedAsync(this Task<HttpResponseMessage> call)
    {
        using var reply = await call;
        if (!reply.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"{reply.RequestMessage?.RequestUri} gave {reply.StatusCode}: {await reply.Content.ReadAsStringAsync()}");
        }
    }

    private static ArrayBufferWriter<byte> EmptyBuffer()
    {
        (buffer ??= new()).ResetWrittenCount();
        return buffer;
    }
}
