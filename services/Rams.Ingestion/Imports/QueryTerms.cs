using System.Text.RegularExpressions;
using Rams.Contracts.Api;

namespace Rams.Ingestion.Imports;

/// <summary>Spells the command line's options as a query does.</summary>
internal static partial class QueryTerms
{
    private static readonly string[] Names = [.. ImportQuery.Names, "line", "track", "time", "unit"];

    public static string Of(string text) => Flag().Replace(
        text, flag => Array.Find(Names, name => name.Equals(flag.Value.Replace("-", ""), StringComparison.OrdinalIgnoreCase)) ?? flag.Value);

    public static InvalidInputException Of(InvalidInputException invalid) => new([.. invalid.Problems.Select(problem => new InputProblem(Of(problem.Field), Of(problem.Reason)))]);

    [GeneratedRegex(@"(?<=^|\s)--[a-z]+(-[a-z]+)*")]
    private static partial Regex Flag();
}
