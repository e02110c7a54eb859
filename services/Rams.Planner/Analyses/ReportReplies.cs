using System.Net.Mime;
using System.Text;
using Microsoft.Net.Http.Headers;
using Rams.Analyses;

namespace Rams.Planner.Analyses;

internal static class ReportReplies
{
    /// <summary>The report where the request ranks HTML above JSON, and otherwise the result.</summary>
    public static IResult ResultOrReport<T>(this HttpRequest request, T result, Report report)
    {
        request.HttpContext.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        var accepted = request.GetTypedHeaders().Accept;
        return QualityOf(MediaTypeNames.Text.Html) > QualityOf(MediaTypeNames.Application.Json)
            ? TypedResults.Text(report.ToHtml(), MediaTypeNames.Text.Html, Encoding.UTF8)
            : TypedResults.Ok(result);

        double QualityOf(string type) => accepted.Where(item => item.MediaType.Equals(type, StringComparison.OrdinalIgnoreCase)).Select(item => item.Quality ?? 1).DefaultIfEmpty().Max();
    }
}
