using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Hosting.Security;

namespace Rams.Gateway.Influx;

/// <summary>What InfluxDB's clients ask before they write.</summary>
internal static class InfluxEndpoints
{
    public const string Query = "/query";

    private const string Database = "rams";

    public static void MapInflux(this IEndpointRouteBuilder routes)
    {
        var influx = routes.MapGroup("").ExcludeFromDescription();
        influx.MapMethods("/ping", [HttpMethods.Get, HttpMethods.Head], Ping).AllowAnonymous();
        influx.MapGet("/health", CheckHealthAsync).AllowAnonymous();
        influx.MapMethods(Query, [HttpMethods.Get, HttpMethods.Post], AnswerAsync).RequireRole(Role.Send);
    }

    private static NoContent Ping(HttpResponse response)
    {
        InfluxReplies.AddVersion(response);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> CheckHealthAsync(HealthCheckService health, CancellationToken cancellation)
    {
        var isReady = (await health.CheckHealthAsync(cancellation)).Status != HealthStatus.Unhealthy;
        var body = new { name = "rams", status = isReady ? "pass" : "fail", version = InfluxReplies.Version };
        return TypedResults.Json(body, statusCode: isReady ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task<IResult> AnswerAsync(HttpRequest request, CancellationToken cancellation)
    {
        var form = request.HasFormContentType ? await request.ReadFormAsync(cancellation) : null;
        var text = request.Query["q"].FirstOrDefault() ?? form?["q"].FirstOrDefault() ?? "";
        var database = request.Query["db"] is [{ Length: > 0 } named, ..] ? named : Database;
        var statements = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return TypedResults.Json(new { results = statements.Select((statement, index) => ResultOf(statement, index, database)).ToList() });
    }

    // Readings are stored by asset, so every database is the same one, and there is none to create.
    private static JsonObject ResultOf(string statement, int index, string database) => statement.ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) switch
    {
        ["CREATE", "DATABASE", ..] or ["CREATE", "RETENTION", "POLICY", ..] => new() { ["statement_id"] = index },
        ["SHOW", "DATABASES"] => new()
        {
            ["statement_id"] = index,
            ["series"] = new JsonArray(new JsonObject { ["name"] = "databases", ["columns"] = new JsonArray("name"), ["values"] = new JsonArray([new JsonArray(database)]) }),
        },
        _ => throw new InvalidInputException("q", $"{Wording.Quote(statement)} cannot be run: this route only prepares for writing. Read through /api/v1/readings."),
    };
}
