using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Rams.Hosting.Web;

namespace Rams.Gateway.Routing;

/// <summary>The gateway's own OpenAPI document with every service's routes added, as <c>rams serve</c> gives it.</summary>
internal static class MergedOpenApi
{
    // A literal route wins over the host's own, which is a pattern.
    public static void MapMergedOpenApi(this WebApplication app) => app.MapGet(ApiConventions.OpenApiPath, MergeAsync).AllowAnonymous().ExcludeFromDescription();

    private static async Task<IResult> MergeAsync(HttpContext context, CancellationToken cancellation)
    {
        var own = await context.RequestServices.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1").GetOpenApiDocumentAsync(cancellation);
        var merged = JsonNode.Parse(await own.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, cancellation))?.AsObject() ?? [];
        merged.Remove("tags");
        foreach (var document in await Task.WhenAll(context.RequestServices.GetServices<RemoteService>().Select(service => service.OpenApiAsync(cancellation))))
        {
            if (document is null)
            {
                return TypedResults.StatusCode(StatusCodes.Status503ServiceUnavailable);
            }

            Add(merged["paths"], document["paths"]);
            Add(merged["components"]?["schemas"], document["components"]?["schemas"]);
        }

        return TypedResults.Text(merged.ToJsonString(), "application/json");
    }

    private static void Add(JsonNode? target, JsonNode? source)
    {
        foreach (var (name, value) in source?.AsObject() ?? [])
        {
            target?[name] = value?.DeepClone();
        }
    }
}
