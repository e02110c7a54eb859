using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Rams.Gateway.Influx;

internal enum InfluxVersion
{
    One,
    Two,
}

/// <summary>Puts the platform's refusals in InfluxDB's form, with the statuses on which its clients keep a batch or drop it.</summary>
internal static class InfluxReplies
{
    /// <summary>Clients read it to learn which routes a server has. InfluxDB 1.8 has the write routes of both versions.</summary>
    public const string Version = "1.8.0-rams";

    public static void AddVersion(HttpResponse response) => (response.Headers["X-Influxdb-Version"], response.Headers["X-Influxdb-Build"]) = (Version, "OSS");

    public static async Task TranslateAsync(HttpContext context, RequestDelegate next, InfluxVersion version)
    {
        var response = context.Response;
        var network = response.Body;
        using var held = new MemoryStream();
        response.Body = held;
        try
        {
            await next(context);
        }
        finally
        {
            response.Body = network;
        }

        AddVersion(response);
        if (response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            await RefuseAsync(response, DetailIn(held) ?? ReasonPhrases.GetReasonPhrase(response.StatusCode), version);
        }
        else if (held.Length > 0)
        {
            await network.WriteAsync(held.ToArray(), context.RequestAborted);
        }
    }

    private static Task RefuseAsync(HttpResponse response, string detail, InfluxVersion version)
    {
        // Telegraf looks for these words, and then knows that the good lines are stored.
        var message = response.StatusCode == StatusCodes.Status422UnprocessableEntity ? $"partial write: {detail}" : detail;
        response.StatusCode = (response.StatusCode, version) switch
        {
            // A client of version 1 drops its batch on any 4xx.
            (StatusCodes.Status429TooManyRequests, _) => StatusCodes.Status503ServiceUnavailable,
            (StatusCodes.Status422UnprocessableEntity, InfluxVersion.One) => StatusCodes.Status400BadRequest,
            (var status, _) => status,
        };
        response.ContentLength = null;
        if (response.StatusCode == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Basic realm=\"rams\"";
        }

        object body = version == InfluxVersion.One ? new { error = message } : new { code = CodeOf(response.StatusCode), message };
        return response.WriteAsJsonAsync(body);
    }

    private static string? DetailIn(MemoryStream body)
    {
        try
        {
            return JsonSerializer.Deserialize<ProblemDetails>(body.GetBuffer().AsSpan(0, (int)body.Length))?.Detail;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string CodeOf(int status) => status switch
    {
        StatusCodes.Status401Unauthorized => "unauthorized",
        StatusCodes.Status403Forbidden => "forbidden",
        StatusCodes.Status405MethodNotAllowed => "method not allowed",
        StatusCodes.Status413PayloadTooLarge => "request too large",
        StatusCodes.Status422UnprocessableEntity => "unprocessable entity",
        StatusCodes.Status503ServiceUnavailable => "unavailable",
        >= StatusCodes.Status500InternalServerError => "internal error",
        _ => "invalid",
    };
}
