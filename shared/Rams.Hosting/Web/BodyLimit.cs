using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Rams.Hosting.Web;

/// <summary>
/// Refuses a body over <see cref="RequestBodies.MaxBytes"/> so that its sender hears why. Kestrel's own limit closes the connection,
/// and most clients read no reply until they have sent everything, so they would see only a broken pipe.
/// </summary>
internal static class BodyLimit
{
    /// <summary>A refused body is read and thrown away up to this length. A longer one is cut off.</summary>
    private const long MaxDiscarded = 1L << 30;

    public static void UseBodyLimit(this WebApplication app) => app.Use((context, next) =>
    {
        var request = context.Request;
        if (request.ContentLength <= RequestBodies.MaxBytes || context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody != true)
        {
            return next(context);
        }

        var mayBeLong = request.Path == LongBodies.Route;
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = mayBeLong ? LongBodies.MaxBytes : MaxDiscarded;
        }

        if (mayBeLong)
        {
            return next(context);
        }

        if (request.ContentLength is null)
        {
            request.Body = new CountedBody(request.Body);
            return next(context);
        }

        // A sender that asks before it sends is spared the sending.
        return RefuseAsync(request.Headers.Expect.Count > 0 ? Stream.Null : request.Body, context.RequestAborted);
    });

    private static async Task RefuseAsync(Stream rest, CancellationToken cancellation)
    {
        await rest.DrainAsync(cancellation);
        throw new BadHttpRequestException("The body is too large.", StatusCodes.Status413PayloadTooLarge);
    }

    /// <summary>A body whose length was not stated.</summary>
    private sealed class CountedBody(Stream body) : Stream
    {
        private long count;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => count; set => throw new NotSupportedException(); }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var read = await body.ReadAsync(buffer, cancellationToken);
            if ((count += read) > RequestBodies.MaxBytes)
            {
                await RefuseAsync(body, cancellationToken);
            }

            return read;
        }

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException("Read a request's body asynchronously.");

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
