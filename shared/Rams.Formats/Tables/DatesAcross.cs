using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Turns a table with a column for each date, year or count of usage into one with a row for each.</summary>
internal sealed partial class DatesAcross
{
    private readonly List<Moment> moments;
    private readonly List<int> others;
    private readonly string clock;
    private readonly bool addsIndicator;
    private readonly bool addsUnit;

    private DatesAcross(IReadOnlyList<string> headings, List<Moment> moments, string clock, bool namesIndicator)
    {
        (this.moments, this.clock) = (moments, clock);
        others = [.. Enumerable.Range(0, headings.Count).Except(moments.Select(moment => moment.Column))];
        addsUnit = moments.Exists(moment => moment.Unit is not null);
        addsIndicator = moments.DistinctBy(moment => moment.Label).Count() > 1 || (moments[0].Label is not "" && !namesIndicator);
    }

    public static bool IsDate(string heading) => Heading.Of(heading).Name is var name && (TimeText.IsYear(name) || Cells.IsTime(name) || TimeSpellings.FirstDayOf(name) is not null);

    /// <param name="hasUsage">Whether the table has a column of usage, and so can do without times.</param>
    /// <param name="namesIndicator">Whether a column or an option names the indicator, so that a word before each year need not.</param>
    /// <returns>Null where the headings are no such moments.</returns>
    public static DatesAcross? Find(IReadOnlyList<string> headings, bool hasUsage, bool namesIndicator)
    {
        List<Moment> all = [.. headings.Select(Heading.Of).Select((heading, column) => new Moment(column, heading.Name, "", heading.Unit))];

        // Among 0, 1000 and 3000 hours, 2000 is no year.
        var counts = all.FindAll(moment => NumberFormat.IsMeasure(moment.Text));
        if (!hasUsage && counts.Count > 1 && counts.Exists(count => !IsDate(count.Text)) && Rise(counts))
        {
            return new(headings, counts.ConvertAll(count => count with { Text = $"{count.Text} {count.Unit}".TrimEnd(), Unit = null }), "usage", namesIndicator);
        }

        var dates = all.FindAll(moment => IsDate(moment.Text));
        var labelled = hasUsage ? [] : all.Select(Labelled).OfType<Moment>().ToList();
        return dates.Count > 0 ? new(headings, dates, "time", namesIndicator)
            : labelled.Count > 1 ? new(headings, labelled, "time", namesIndicator)
            : null;
    }

    public TableBody Unpivot(TableBody body) => body with
    {
        Columns = [.. others.Select(column => body.Columns[column]), "value", .. Added(clock, "value unit", "indicator")],
        Notes = [.. body.Notes, $"The headings of {moments.Count} columns are read as the {(clock == "time" ? "times" : "usage")} of their values."],
        Rows = body.Rows.SelectMany(Readings),
    };

    // Columns numbered 1, 2, 3 are more likely repeated measurements or parts.
    private static bool Rise(List<Moment> counts)
    {
        static double SizeOf(string text) =>
            double.TryParse(string.Concat(text.Where(letter => char.IsAsciiDigit(letter) || letter == '.')), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

        var numbers = counts.ConvertAll(count => SizeOf(count.Text));
        var areNumbered = counts.TrueForAll(count => NumberFormat.IsNumber(count.Text) && count.Unit is null) && numbers[^1] <= numbers.Count;
        return !areNumbered && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
    }

    /// <summary>A heading such as <c>gap 2024</c> or <c>Y2024</c>.</summary>
    private static Moment? Labelled(Moment heading)
    {
        if (LabelAndDate().Match(heading.Text) is not { Success: true } match || !IsDate(match.Groups["date"].Value))
        {
            return null;
        }

        var label = Heading.Of(Spaces.Plain(match.Groups["label"].Value));
        var saysNothing = Heading.Key(label.Name) is "x" or "y" or "yr" or "year" or "value";
        return new(heading.Column, match.Groups["date"].Value, saysNothing ? "" : label.Name, heading.Unit ?? label.Unit);
    }

    [GeneratedRegex(@"^(?<label>\D+?)[ _.-]?(?<date>[0-9][-/.0-9]{3,9})$|^(?<date>[0-9][-/.0-9]{3,9})[ _](?<label>\D+)$")]
    private static partial Regex LabelAndDate();

    private IEnumerable<string> Added(string moment, string unit, string indicator) => new[] { moment, addsUnit ? unit : null, addsIndicator ? indicator : null }.OfType<string>();

    private IEnumerable<TableRow> Readings(TableRow row) => row.Problem is not null
        ? [row.Pick(others)]
        : from moment in moments
          where !Cells.IsBlank(row[moment.Column])
          let kept = row.Pick([.. others, moment.Column])
          select kept with { Cells = [.. kept.Cells, .. Added(moment.Text, moment.Unit ?? "", moment.Label)] };

    /// <param name="Label">What the heading says besides the moment and the values' unit.</param>
    private sealed record Moment(int Column, string Text, string Label, string? Unit);
}
