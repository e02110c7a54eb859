using Rams.Hosting.Web;

namespace Rams.Gateway.Influx;

/// <summary>
/// Lets unchanged clients of InfluxDB 1 and 2 write. It runs before routing and turns their requests into ones to <c>/api/v1/write</c>,
/// so that keys, limits and backpressure apply as they do there.
/// </summary>
internal sealed class InfluxAdapter : IStartupFilter
{
    private const string OwnWrite = $"{ApiConventions.Prefix}/write";

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use(AdaptAsync));

    private static Task AdaptAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        switch (request.Path.Value)
        {
            case "/write" or "/api/v2/write":
                var version = request.Path == "/write" ? InfluxVersion.One : InfluxVersion.Two;
                InfluxCredentials.ToBearer(request);
                request.Path = OwnWrite;
                request.QueryString = request.Query["precision"] is [{ } precision, ..] ? QueryString.Create("precision", precision) : QueryString.Empty;
                return InfluxReplies.TranslateAsync(context, next, version);
            case InfluxEndpoints.Query:
                InfluxCredentials.ToBearer(request);
                return InfluxReplies.TranslateAsync(context, next, InfluxVersion.One);
            case OwnWrite:
                InfluxCredentials.ToBearer(request);
                return next(context);
            default:
                return next(context);
        }
    }
}
