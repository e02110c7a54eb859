using Rams.Contracts.Api;

namespace Rams.Hosting.Web;

/// <summary>Lets a writer say which version it means to replace (RFC 9110, section 13.1.1).</summary>
public static class Preconditions
{
    /// <summary>Gives the reply the value's <c>ETag</c>.</summary>
    public static T Tagged<T>(this HttpRequest request, T value)
    {
        request.HttpContext.Response.Headers.ETag = ETags.Of(value);
        return value;
    }

    /// <summary>Does nothing for a request without <c>If-Match</c>. Call it in the transaction that writes.</summary>
    /// <param name="stored">Null where there is nothing.</param>
    /// <exception cref="BadHttpRequestException">With the status 412, where the request is for another version.</exception>
    public static void RequireUnchanged<T>(this HttpRequest request, T? stored, string noun)
        where T : class
    {
        // A proxy that compresses a reply marks its tag as weak.
        var wanted = request.Headers.IfMatch.SelectMany(header => $"{header}".Split(',', StringSplitOptions.TrimEntries)).Select(tag => tag.Replace("W/", "", StringComparison.Ordinal)).ToList();
        if (wanted.Count > 0 && (stored is null || !wanted.Exists(tag => tag == "*" || tag == ETags.Of(stored))))
        {
            var what = stored is null ? "is no longer there" : "has been changed since it was read";
            throw new BadHttpRequestException($"The {noun} {what}, so nothing was stored. Read it again, and make the change on what it is now.", StatusCodes.Status412PreconditionFailed);
        }
    }
}
