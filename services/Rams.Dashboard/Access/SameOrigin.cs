namespace Rams.Dashboard.Access;

/// <summary>
/// Keeps other sites' pages from using the cookie. <c>SameSite</c> does not: a browser counts another port or a sibling
/// host as the same site, and would let its page open the connection through which the dashboard acts.
/// </summary>
internal static class SameOrigin
{
    public static bool IsForged(HttpRequest request)
    {
        var headers = request.Headers;
        if (HttpMethods.IsGet(request.Method) && headers.Origin.Count == 0)
        {
            return false;
        }

        if (headers["Sec-Fetch-Site"] is [{ } site])
        {
            return site is not ("same-origin" or "none");
        }

        // Browsers leave that header out over plain HTTP and on a WebSocket. No page can set X-Forwarded-Host without the server's leave.
        return headers.Origin.Count > 0 && !(Uri.TryCreate(headers.Origin, UriKind.Absolute, out var origin)
            && headers.GetCommaSeparatedValues("X-Forwarded-Host").Append(request.Host.Value).Contains(origin.Authority, StringComparer.OrdinalIgnoreCase));
    }
}
