using Microsoft.AspNetCore.WebUtilities;
using Rams.Formats.Documents;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Web;

public static class RequestBodies
{
    public const int MaxBytes = 64 << 20;

    // A stated length is only a claim, so it is given no more memory in advance than an ordinary batch needs.
    private const int OrdinaryBytes = 1 << 20;

    /// <summary>The whole body, unpacked if it is gzip, without a UTF-8 byte-order mark. A large one waits until there is memory for it.</summary>
    /// <exception cref="OverloadedException">Its turn did not come.</exception>
    public static async Task<ArraySegment<byte>> ReadBytesAsync(this HttpRequest request)
    {
        var isGzip = IsGzip(request);
        var bytes = request.ContentLength is <= OrdinaryBytes and { } length && !isGzip
            ? await ReadOrdinaryAsync(request, length)
            : await ReadThroughBufferAsync(request, isGzip);
        return bytes.AsSpan().StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
    }

    /// <summary>Reads a JSON body strictly: an unknown field is an error. Pair with <c>Accepts&lt;T&gt;</c> for OpenAPI.</summary>
    public static async Task<T> ReadDocumentAsync<T>(this HttpRequest request) => Document.ReadJson<T>(await request.ReadBytesAsync());

    /// <summary>For a route that reads its body by itself: waits until there is memory to work on so many bytes of it at once.</summary>
    /// <exception cref="OverloadedException">Its turn did not come.</exception>
    public static Task ReserveMemoryAsync(this HttpRequest request, long bytes) =>
        bytes <= BodyBudget.FreeBytes ? Task.CompletedTask : BudgetOf(request).ReserveAsync(request.HttpContext, bytes);

    private static BodyBudget BudgetOf(HttpRequest request) => request.HttpContext.RequestServices.GetRequiredService<BodyBudget>();

    internal static bool IsGzip(HttpRequest request) => request.Headers.ContentEncoding.ToString().Trim().ToLowerInvariant() switch
    {
        "" or "identity" => false,
        "gzip" or "x-gzip" => true,
        var other => throw new BadHttpRequestException($"Content-Encoding: '{other}' is not supported. Use gzip, or none.", StatusCodes.Status415UnsupportedMediaType),
    };

    private static async Task<ArraySegment<byte>> ReadOrdinaryAsync(HttpRequest request, long length)
    {
        if (length > BodyBudget.FreeBytes && length > BudgetOf(request).MaxBufferedBytes)
        {
            return await ReadThroughBufferAsync(request, isGzip: false);
        }

        var bytes = await ReadAsync(request.Body, length, request.HttpContext.RequestAborted);
        await request.ReserveMemoryAsync(length);
        return bytes;
    }

    // The body is received before it takes its turn. Its true size is then known, a slow sender holds up nobody, and a refused one hears why.
    private static async Task<ArraySegment<byte>> ReadThroughBufferAsync(HttpRequest request, bool isGzip)
    {
        var cancellation = request.HttpContext.RequestAborted;
        await using var received = new FileBufferingReadStream(request.Body, BudgetOf(request).MaxBufferedBytes);
        await received.DrainAsync(cancellation);

        received.Position = 0;
        var unpackedLength = isGzip ? Gzip.Measure(received, MaxBytes) ?? throw TooLargeUnpacked() : 0;
        await request.ReserveMemoryAsync(received.Length + unpackedLength);

        received.Position = 0;
        var bytes = await ReadAsync(received, received.Length, cancellation);
        return isGzip ? Gzip.Unpack(bytes, MaxBytes) ?? throw TooLargeUnpacked() : bytes;
    }

    private static async Task<ArraySegment<byte>> ReadAsync(Stream body, long length, CancellationToken cancellation)
    {
        var bytes = GC.AllocateUninitializedArray<byte>((int)length);
        await body.ReadExactlyAsync(bytes, cancellation);
        return bytes;
    }

    private static BadHttpRequestException TooLargeUnpacked() => new("The unpacked body is too large.", StatusCodes.Status413PayloadTooLarge);
}
