using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Rams.Contracts;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Security;

/// <summary>Puts keys, tokens, roles and the callers' limits into a host.</summary>
internal static class AccessControl
{
    public static void AddAccessControl(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        var adminKey = builder.Configuration.Require(Settings.AdminKey, "a long random secret, such as the output of 'openssl rand -hex 24'");
        services.AddSingleton(provider => new KeyRing(adminKey, provider.GetRequiredService<IKeySource>(), provider.GetRequiredService<ILogger<KeyRing>>()));
        services.AddHostedService(provider => provider.GetRequiredService<KeyRing>());
        services.AddSingleton<SignInLimit>();
        services.AddSingleton<CallerLimits>();
        if (OidcTokens.Read(builder.Configuration) is { } tokens)
        {
            services.AddSingleton(_ => tokens);
        }

        services.AddAuthenticationCore(options =>
        {
            options.DefaultScheme = BearerAuthentication.Scheme;
            options.AddScheme<BearerAuthentication>(BearerAuthentication.Scheme, displayName: null);
        });
        services.AddTransient<BearerAuthentication>();
        services.AddAuthorizationBuilder().AddFallbackPolicy("administer", policy => policy.RequireAuthenticatedUser().RequireAssertion(MayUseUnmarkedRoute));
        services.Configure<OpenApiOptions>("v1", openApi => openApi.AddOperationTransformer(DescribeRole));
    }

    /// <summary>For a host with storage, which reads the keys there and has the routes that change them.</summary>
    public static void AddKeyTable(this IServiceCollection services, Func<IServiceProvider, KeyTable> table) =>
        services.AddSingleton(table).AddSingleton<IKeySource>(provider => provider.GetRequiredService<KeyTable>());

    public static void UseAccessControl(this WebApplication app)
    {
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use(app.Services.GetRequiredService<CallerLimits>().InvokeAsync);
        if (app.Services.GetService<KeyTable>() is not null)
        {
            app.MapKeys();
        }
    }

    // A route that names no role is closed to all but administrators. Any caller may hear that a path, method or content type is wrong.
    private static bool MayUseUnmarkedRoute(AuthorizationHandlerContext context) =>
        (context.Resource is HttpContext request && request.GetEndpoint() is not RouteEndpoint) || context.User.IsInRole(nameof(Role.Administer));

    private static Task DescribeRole(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if (RequiredRole.Of(context.Description.ActionDescriptor.EndpointMetadata) is { } role)
        {
            var name = RamsJson.Name(role);
            operation.AddExtension("x-role", new JsonNodeExtension(JsonValue.Create(name)));
            (operation.Responses ??= []).TryAdd("403", new OpenApiResponse { Description = $"The caller lacks the role {name}" });
        }

        return Task.CompletedTask;
    }
}
