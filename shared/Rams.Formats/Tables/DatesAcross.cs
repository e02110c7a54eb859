namespace Rams.Formats.Tables;

/// <summary>Turns a table with a column for each date or year into one with a row for each.</summary>
internal static class DatesAcross
{
    public static bool IsDate(string heading) => Heading.Of(heading).Name is var name && (TimeText.IsYear(name) || Cells.IsTime(name));

    public static TableBody Unpivot(TableBody body)
    {
        var isDate = Enumerable.Range(0, body.Columns.Count).ToLookup(column => IsDate(body.Columns[column]));
        var dates = isDate[true].Select(column => (Column: column, Heading: Heading.Of(body.Columns[column]))).ToList();
        string[] added = dates.Exists(date => date.Heading.Unit is not null) ? ["value", "time", "value unit"] : ["value", "time"];

        IEnumerable<TableRow> Readings(TableRow row) => row.Problem is not null
            ? [row.Pick([.. isDate[false]])]
            : from date in dates
              where !Cells.IsBlank(row[date.Column])
              let kept = row.Pick([.. isDate[false], date.Column])
              select kept with { Cells = [.. kept.Cells, .. new[] { date.Heading.Name, date.Heading.Unit ?? "" }[..(added.Length - 1)]] };

        return body with
        {
            Columns = [.. isDate[false].Select(column => body.Columns[column]), .. added],
            Notes = [.. body.Notes, $"The headings of {dates.Count} columns are read as the times of their values."],
            Rows = body.Rows.SelectMany(Readings),
        };
    }
}
