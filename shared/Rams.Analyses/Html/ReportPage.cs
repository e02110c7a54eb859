namespace Rams.Analyses.Html;

/// <summary>Writes a report as one HTML page.</summary>
internal static class ReportPage
{
    private const string Styles = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 900px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
        h1 { font-size: 1.6rem; line-height: 1.25; }
        h2 { font-size: 1.1rem; margin: 2rem 0 .5rem; break-after: avoid; }
        dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(200px, 1fr)); gap: .6rem; }
        dl div { border: 1px solid #d5dae1; border-radius: 6px; padding: .5rem .75rem; break-inside: avoid; }
        dt, small, .remark { color: #566070; font-size: .85rem; font-weight: 400; }
        dd { margin: 0; font-size: 1.15rem; font-weight: 600; }
        .notes { padding-left: 1.2rem; }
        .table { overflow-x: auto; }
        table { border-collapse: collapse; min-width: 50%; font-size: .9rem; }
        th, td { padding: .3rem .6rem; border-bottom: 1px solid #d5dae1; text-align: left; vertical-align: top; }
        th { vertical-align: bottom; border-bottom-color: #566070; }
        .number { text-align: right; font-variant-numeric: tabular-nums; }
        td.number { white-space: nowrap; }
        figure { margin: 0; break-inside: avoid; }
        svg text { font-size: 13px; fill: #39424f; }
        svg path { fill: none; }
        .grid { stroke: #e4e8ed; }
        .frame { stroke: #566070; }
        .line { stroke-width: 2; stroke-linejoin: round; }
        .dashed { stroke-width: 1.5; stroke-dasharray: 7 4; }
        .dotted { stroke-dasharray: 2 3; }
        .points { stroke-width: 1.5; }
        .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: .2rem 1.4rem; list-style: none; margin: 0; padding: 0; font-size: .9rem; }
        .legend svg { width: 28px; height: 12px; margin-right: .4rem; }
        @media print { body { margin: 0; max-width: none; } .table { overflow: visible; } }
        """;

    public static string Of(Report report) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Markup.Text(report.Title)}</title>
        <style>
        {Styles}
        </style>
        </head>
        <body>
        <h1>{Markup.Text(report.Title)}</h1>
        {Wrap("<dl>", report.Figures.Select(Figure), "</dl>")}
        {Wrap("<ul class=\"notes\">", report.Notes.Select(note => $"<li>{Markup.Text(note)}</li>"), "</ul>")}
        {string.Concat(report.Plots.Select(PlotSvg.Of))}
        {string.Concat(report.Tables.Where(table => table.Rows.Count > 0).Select(Table))}
        </body>
        </html>

        """;

    private static string Figure(Figure figure)
    {
        var unit = figure.Unit is null || figure.Value is { Number: null, Text: null } ? "" : $" <small>{Markup.Text(figure.Unit)}</small>";
        return $"<div><dt>{Markup.Text(figure.Name)}</dt><dd>{Markup.Text(figure.Value)}{unit}</dd></div>";
    }

    private static string Table(ReportTable table)
    {
        var kinds = table.Columns.Select((_, i) => table.Rows.Any(row => row[i].Number is not null) ? " class=\"number\"" : "").ToList();
        var headings = string.Concat(table.Columns.Select((heading, i) => $"<th{kinds[i]}>{Markup.Text(heading)}</th>"));
        var rows = table.Rows.Select(row => $"<tr>{string.Concat(kinds.Select((kind, i) => $"<td{kind}>{Markup.Text(row[i])}</td>"))}</tr>");
        return Wrap($"<h2>{Markup.Text(table.Title)}</h2>\n<div class=\"table\"><table><thead><tr>{headings}</tr></thead><tbody>", rows, "</tbody></table></div>\n");
    }

    private static string Wrap(string start, IEnumerable<string> items, string end) => string.Join('\n', items) is { Length: > 0 } inner ? $"{start}\n{inner}\n{end}" : "";
}
