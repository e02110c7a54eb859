using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Rams.Analyses.Trees.OpenPsa;
using Rams.Contracts.Api;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Web;

namespace Rams.Planner.Analyses;

internal static class AnalysisEndpoints
{
    public static void MapAnalyses(this RouteGroupBuilder api) => api.MapPost("/analyses", RunAsync)
        .RequireRole(Role.Read)
        .Produces<JsonElement>(additionalContentTypes: MediaTypeNames.Text.Html, contentType: MediaTypeNames.Application.Json)
        .WithTags("Analyses")
        .WithSummary("Run a model, sent as JSON or YAML and named by its kind, or a fault tree in Open-PSA XML, and store nothing");

    private static async Task<IResult> RunAsync(HttpRequest request, AnalysisTurns turns, string? top, string? missionTime, int? listedSets)
    {
        var body = await request.ReadBytesAsync();
        var openPsa = new OpenPsaAnalysis { Top = top, MissionTime = missionTime, ListedSets = listedSets };
        var isXml = OpenPsaAnalysis.IsXml(body);
        if (!isXml && !openPsa.IsDefault)
        {
            throw new InvalidInputException("", "The query's top, missionTime and listedSets are for Open-PSA XML. Write them as fields of the model.");
        }

        return await turns.RunAsync(request.HttpContext, limits =>
        {
            var analysis = isXml
                ? openPsa.Run(new MemoryStream(body.Array!, body.Offset, body.Count), limits)
                : PlannerAnalyses.Kinds.Run(request.HasJsonContentType() ? ModelDocument.FromJson(body) : ModelDocument.FromYaml(Encoding.UTF8.GetString(body)), limits);
            return request.ResultOrReport(analysis.Result, analysis.Report);
        });
    }
}
