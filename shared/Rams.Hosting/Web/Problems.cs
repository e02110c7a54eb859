using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.HttpResults;
using Rams.Contracts.Api;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;

namespace Rams.Hosting.Web;

/// <summary>Turns every failure into RFC 9457 problem details.</summary>
public static partial class Problems
{
    private const int DiskFullOnUnix = 28;
    private const int DiskFullOnWindows = unchecked((int)0x80070070);
    private const string OutOfMemory = "The platform ran out of memory. If that recurs, send smaller parts or have its operator raise the limit.";

    public static ProblemHttpResult NotFound(string detail) => TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);

    internal static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
            {
                await ForBareStatus(context).ExecuteAsync(context);
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone, so there is nobody to answer.
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            context.Response.Clear();
            await ForException(context, failure, app.Logger).ExecuteAsync(context);
        }
    });

    private static IResult ForException(HttpContext context, Exception failure, ILogger logger)
    {
        switch (failure)
        {
            case InvalidInputException invalid:
                return Invalid(invalid);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return TooLarge();
            case BadHttpRequestException when UnboundParameter().Match(failure.Message) is { Success: true } match:
                return Invalid(new InvalidInputException(match.Groups["name"].Value, $"'{match.Groups["value"]}' cannot be read. {Expected(match.Groups["type"].Value)}"));
            case BadHttpRequestException bad:
                return TypedResults.Problem(bad.Message, statusCode: bad.StatusCode);
            case OverloadedException:
                return Later(context, StatusCodes.Status429TooManyRequests, "overloaded", failure.Message);
            case not null when failure.GetBaseException() is OutOfMemoryException:
                logger.RequestFailed(context.Request.Method, context.Request.Path, failure);
                return Later(context, StatusCodes.Status503ServiceUnavailable, "memory", OutOfMemory, seconds: 5);
            case IOException { HResult: DiskFullOnUnix or DiskFullOnWindows }:
                logger.RequestFailed(context.Request.Method, context.Request.Path, failure);
                return Later(context, StatusCodes.Status503ServiceUnavailable, "disk", "The platform's temporary folder is full, and its operator has to make room.", seconds: 5);
            case not null when Database.IsFull(failure):
                logger.DatabaseUnavailable(failure.GetBaseException().Message);
                return Later(context, StatusCodes.Status503ServiceUnavailable, "disk", "The platform's disk is full, and its operator has to make room.", seconds: 5);
            case not null when Database.IsOutage(failure):
                logger.DatabaseUnavailable(failure.GetBaseException().Message);
                return Later(context, StatusCodes.Status503ServiceUnavailable, "database", "The database is not available.");
            default:
                logger.RequestFailed(context.Request.Method, context.Request.Path, failure);
                return TypedResults.Problem("The request failed inside the platform. The service's log has the cause.", statusCode: StatusCodes.Status500InternalServerError);
        }
    }

    private static ProblemHttpResult ForBareStatus(HttpContext context) => context.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound => NotFound($"There is no route {context.Request.Path}. /openapi/v1.json lists them."),
        StatusCodes.Status405MethodNotAllowed => TypedResults.Problem(
            $"{context.Request.Path} does not take {context.Request.Method}. Use {context.Response.Headers.Allow}.", statusCode: context.Response.StatusCode),
        StatusCodes.Status413PayloadTooLarge => TooLarge(),
        StatusCodes.Status415UnsupportedMediaType => TypedResults.Problem(
            $"{context.Request.Path} does not take '{context.Request.ContentType}'. Set Content-Type to application/json, or another type that /openapi/v1.json lists for it.",
            statusCode: context.Response.StatusCode),
        StatusCodes.Status502BadGateway or StatusCodes.Status503ServiceUnavailable =>
            Later(context, StatusCodes.Status503ServiceUnavailable, "service", "The service behind this route does not answer."),
        var status => TypedResults.Problem(statusCode: status),
    };

    private static ProblemHttpResult TooLarge() =>
        TypedResults.Problem($"The body is over {RequestBodies.MaxBytes >> 20} MiB. Send it in smaller parts.", statusCode: StatusCodes.Status413PayloadTooLarge);

    private static ValidationProblem Invalid(InvalidInputException invalid) => TypedResults.ValidationProblem(
        invalid.Problems.GroupBy(problem => problem.Field).ToDictionary(field => field.Key, field => field.Select(problem => problem.Reason).ToArray()),
        detail: invalid.Message,
        title: "The input cannot be used");

    /// <param name="reason">For the metric.</param>
    private static ProblemHttpResult Later(HttpContext context, int status, string reason, string detail, int seconds = 2)
    {
        RamsTelemetry.RequestsRefused.Add(1, new KeyValuePair<string, object?>("rams.reason", reason));
        context.Response.Headers.RetryAfter = $"{seconds}";
        return TypedResults.Problem($"{detail} Send the request again; sending it twice is harmless.", statusCode: status);
    }

    private static string Expected(string type) =>
        type.Contains("bool", StringComparison.OrdinalIgnoreCase) ? "Use true or false."
        : type.Contains("Date", StringComparison.Ordinal) ? "Use a time such as 2026-01-31T12:00:00Z."
        : type.Contains("double", StringComparison.OrdinalIgnoreCase) ? "Use a number."
        : "Use a whole number.";

    [GeneratedRegex("""^Failed to bind parameter "(?<type>\S+) (?<name>\w+)" from "(?<value>.*)"\.$""", RegexOptions.Singleline)]
    private static partial Regex UnboundParameter();
}
