using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Hosting.Web;

/// <summary>
/// Refuses a query parameter that was plainly meant for a route which does not take it, since passing over a filter gives a wrong answer.
/// Any other is passed over: cache busters and InfluxDB's clients add their own.
/// </summary>
public sealed class UnknownParameters
{
    private static readonly ConditionalWeakTable<Endpoint, string[]> OfferedBy = [];

    // What people add to a name that they half remember.
    private static readonly string[] Endings = ["s", "es", "id", "ids", "name", "tag"];

    private UnknownParameters()
    {
    }

    /// <summary>What some list of the platform is filtered by. A service cannot see the others' routes, so they are listed here.</summary>
    public static IReadOnlyList<string> Filters { get; } =
    [
        "acknowledged", "active", "activity", "asset", "basedOn", "cause", "class", "corrective", "detection", "ended", "externalId", "failureMode", "failureTime",
        "from", "fromKm", "indicator", "kind", "line", "newOnly", "overdue", "owner", "parent", "programme", "renewedBy", "retired", "route", "search", "severity",
        "shelved", "state", "status", "target", "task", "to", "toKm", "track", "under", "zone",
    ];

    /// <summary>Marks the routes that are checked.</summary>
    internal static UnknownParameters Checked { get; } = new();

    internal static void Use(WebApplication app) => app.Use((context, next) =>
    {
        if (context.Request.QueryString.HasValue && context.GetEndpoint() is RouteEndpoint endpoint && endpoint.Metadata.GetMetadata<UnknownParameters>() is not null)
        {
            Check(context.Request, OfferedBy.GetValue(endpoint, _ => ParametersOf(endpoint)));
        }

        return next(context);
    });

    private static void Check(HttpRequest request, string[] offered)
    {
        // An empty filter filters nothing, so it misleads nobody.
        foreach (var (name, _) in request.Query.Where(given => given.Value.Any(value => !string.IsNullOrEmpty(value)) && !offered.Contains(given.Key, StringComparer.OrdinalIgnoreCase)))
        {
            var isOtherFilter = HttpMethods.IsGet(request.Method) && Filters.Any(filter => Letters(filter) == Letters(name));
            var meant = offered.FirstOrDefault(known => Letters(known) == Letters(name)) ?? (isOtherFilter ? null : offered.FirstOrDefault(known => IsNearMiss(name, known)));
            if (meant is not null || isOtherFilter)
            {
                var suggestion = meant is null ? "" : $"Did you mean '{meant}'? ";
                var choices = offered.Length == 0 ? "It takes no parameters." : $"It takes: {string.Join(", ", offered)}.";
                throw new InvalidInputException(name, $"{request.Path} has no parameter {Wording.Quote(name)}. {suggestion}{choices}");
            }
        }
    }

    // Short names lie too close together for a slip to be told from another word.
    private static bool IsNearMiss(string name, string known)
    {
        var (given, wanted) = (Letters(name), Letters(known));
        var slips = wanted.Length < 4 ? 0 : wanted.Length < 8 ? 1 : 2;
        return (Math.Abs(given.Length - wanted.Length) <= slips && Wording.EditDistance(given, wanted) <= slips)
            || (wanted.Length >= 4 && Endings.Any(ending => given == wanted + ending));
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string[] ParametersOf(RouteEndpoint endpoint) =>
    [
        .. from binding in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
           let attributes = binding.ParameterInfo.GetCustomAttributes().ToList()
           let name = attributes.OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? binding.Name
           where IsText(binding.ParameterInfo.ParameterType) && !attributes.OfType<IFromHeaderMetadata>().Any() && endpoint.RoutePattern.GetParameter(name) is null
           select JsonNamingPolicy.CamelCase.ConvertName(name),
    ];

    private static bool IsText(Type type) => Type.GetTypeCode(type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? type) != TypeCode.Object;
}
