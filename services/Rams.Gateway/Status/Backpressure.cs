using Rams.Hosting.Web;

namespace Rams.Gateway.Status;

/// <summary>Refuses readings while a service is too far behind. Ingestion cannot, since it never hears from the services after it.</summary>
internal static class Backpressure
{
    private static readonly HashSet<string> Routes = new[] { "/readings", ReadingBundle.Route, "/write", "/runs", "/imports" }
        .Select(route => ApiConventions.Prefix + route)
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>Matches a path as routing does: in any case, and with or without a final slash.</summary>
    public static bool AppliesTo(HttpRequest request) =>
        HttpMethods.IsPost(request.Method) && request.Path.Value is { } path && Routes.Contains(path.TrimEnd('/'));

    public static void UseBackpressure(this WebApplication app, BacklogWatch watch)
    {
        app.Lifetime.ApplicationStarted.Register(() => _ = watch.RunAsync(app.Lifetime.ApplicationStopping));
        app.Use((context, next) =>
        {
            if (AppliesTo(context.Request))
            {
                watch.AdmitReadings();
            }

            return next(context);
        });
    }
}
