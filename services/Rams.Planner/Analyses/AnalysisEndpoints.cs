using System.Text;
using System.Text.Json;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Web;

namespace Rams.Planner.Analyses;

internal static class AnalysisEndpoints
{
    public static void MapAnalyses(this RouteGroupBuilder api) => api.MapPost("/analyses", RunAsync)
        .RequireRole(Role.Read)
        .WithTags("Analyses")
        .WithSummary("Run a model, sent as JSON or YAML and named by its kind, and store nothing");

    private static async Task<JsonElement> RunAsync(HttpRequest request)
    {
        var body = await request.ReadBytesAsync();
        return Analysis.Of(request.HasJsonContentType() ? ModelDocument.FromJson(body) : ModelDocument.FromYaml(Encoding.UTF8.GetString(body))).Result;
    }
}
