using Microsoft.AspNetCore.Http.HttpResults;
using Radzen;
using Rams.Dashboard.Access;
using Rams.Dashboard.Api;
using Rams.Dashboard.Frame;
using Rams.Dashboard.Parts;
using Rams.Dashboard.Static;

namespace Rams.Dashboard;

/// <summary>The dashboard, for a host that also serves the API.</summary>
public static class DashboardHost
{
    // Charts position their parts with style attributes.
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static WebApplicationBuilder AddDashboard(this WebApplicationBuilder builder)
    {
        builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = 1 << 20);
        builder.Services.AddRadzenComponents();
        builder.Services.AddSingleton<OwnAddress>();
        builder.Services.AddScoped<Visitor>();
        builder.Services.AddScoped<PlatformApi>();
        builder.Services.AddScoped<LiveChanges>();
        builder.AddSignIn();
        return builder;
    }

    public static WebApplication MapDashboard(this WebApplication app)
    {
        app.UseAntiforgery();
        var dashboard = app.MapGroup("").ExcludeFromDescription();
        ((IEndpointConventionBuilder)dashboard).Finally(Protect);
        dashboard.MapStaticFiles();
        dashboard.MapSignIn();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = null)
            .RequireAuthorization(SignIn.Policy)
            .ExcludeFromDescription()
            .Finally(Protect);
        return app;
    }

    /// <summary>Answers a browser at a wrong address with a page. It goes before the check of keys, which would answer in JSON.</summary>
    public static WebApplication UseMissingPage(this WebApplication app)
    {
        app.Use((context, next) => context.GetEndpoint() is null && IsForPage(context.Request)
            ? new RazorComponentResult<MissingPage> { StatusCode = StatusCodes.Status404NotFound }.ExecuteAsync(context)
            : next(context));
        return app;
    }

    /// <summary>An address that signs its visitor in with the key, for an hour. It does not show the key.</summary>
    public static string SignInLink(this WebApplication app, string address, string key) => $"{address}{SignIn.PathWithTicket(app.Services, key)}";

    internal static bool IsForPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && !request.Path.StartsWithSegments("/api") && $"{request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);

    internal static void AddPolicies(IHeaderDictionary headers) =>
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (ContentPolicy, "nosniff", "same-origin");

    private static void Protect(EndpointBuilder endpoint)
    {
        if (endpoint.RequestDelegate is { } answer)
        {
            endpoint.RequestDelegate = context =>
            {
                UserZone.Use(context.Request.Cookies[UserZone.Cookie]);
                AddPolicies(context.Response.Headers);
                return SameOrigin.IsForged(context.Request)
                    ? TypedResults.Problem("The request comes from another site's page. Behind a proxy, have it pass on Host or X-Forwarded-Host.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context)
                    : answer(context);
            };
        }
    }
}
