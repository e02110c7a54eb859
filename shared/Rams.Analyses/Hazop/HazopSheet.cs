using System.Text;
using Rams.Formats.Tables;

namespace Rams.Analyses.Hazop;

/// <summary>The HAZOP worksheet as a spreadsheet.</summary>
internal static class HazopSheet
{
    /// <summary>CSV that starts with a byte-order mark, so that it opens well once saved as UTF-8.</summary>
    public static string Of(IReadOnlyList<HazopRow> rows)
    {
        List<(string Heading, Func<HazopRow, object?> Cell)> columns =
        [
            ("node", row => row.Node),
            ("intent", row => row.Intent),
            ("parameter", row => row.Parameter),
            ("guideWord", row => row.GuideWord),
            ("deviation", row => row.Deviation),
            ("credible", row => row.Credible switch { true => "yes", false => "no", null => null }),
            ("causes", row => row.Causes),
            ("consequences", row => row.Consequences),
            ("safeguards", row => row.Safeguards),
            ("severity", row => row.Severity),
            ("likelihood", row => row.Likelihood),
            ("risk", row => row.Risk),
            ("rank", row => row.Rank),
            ("recommendations", row => row.Recommendations),
            ("remarks", row => row.Remarks),
            ("comments", row => row.Comments),
        ];
        foreach (var heading in rows.SelectMany(row => row.Other.Keys).Distinct())
        {
            columns.Add((heading, row => row.Other.GetValueOrDefault(heading)));
        }

        // Writing to memory never waits.
        using var csv = new MemoryStream();
        CsvExport.WriteAsync(csv, rows, columns).GetAwaiter().GetResult();
        return Encoding.UTF8.GetString(csv.ToArray());
    }
}
