using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Rams.Contracts.Api;

namespace Rams.Hosting.Web;

/// <summary>Takes a body that is too long for memory, such as a measurement-car run, into a temporary file.</summary>
public static class LongBodies
{
    /// <summary>The one route whose bodies may be longer than <see cref="RequestBodies.MaxBytes"/>.</summary>
    internal const string Route = $"{ApiConventions.Prefix}/runs";

    internal const long MaxBytes = 8L << 30;

    /// <summary>The body, or the one file of a form, unpacked if it is gzip. Disposing of it deletes it.</summary>
    public static async Task<Stream> SpoolAsync(this HttpRequest request)
    {
        var isSaidToBeGzip = RequestBodies.IsGzip(request);
        var file = NewFile();
        try
        {
            await (await ContentOfAsync(request)).CopyToAsync(file, request.HttpContext.RequestAborted);

            // A gzip file may also have been packed for the way.
            for (var layer = 0; layer < 2 && ((isSaidToBeGzip && layer == 0) || StartsAsGzip(file)); layer++)
            {
                await using var packed = file;
                file = NewFile();
                if (!Gzip.TryUnpack(packed, file, MaxBytes))
                {
                    throw new InvalidInputException("body", $"Unpacked it is over {MaxBytes >> 30} GiB. Send it in parts.");
                }
            }

            file.Position = 0;
            return file;
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }

    private static async Task<Stream> ContentOfAsync(HttpRequest request)
    {
        if (request.GetMultipartBoundary() is not { Length: > 0 } boundary)
        {
            return request.Body;
        }

        var section = await new MultipartReader(boundary, request.Body).ReadNextSectionAsync(request.HttpContext.RequestAborted);
        return section?.AsFileSection()?.FileStream ?? throw new InvalidInputException("", "The form must hold one file and nothing else. Give options in the query.");
    }

    private static bool StartsAsGzip(Stream file)
    {
        file.Position = 0;
        return file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
    }

    private static FileStream NewFile() =>
        new(Path.GetTempFileName(), new FileStreamOptions { Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose, BufferSize = 1 << 16 });
}
