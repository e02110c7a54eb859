using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>A column of a wide table: the values of one indicator, on the row's asset or on a part of it.</summary>
internal sealed record ValueColumn(MeasureColumn Measure, string Indicator, string? Part)
{
    public int Index => Measure.Index;

    /// <summary>The column that gives the quality of this one alone, such as <c>gap quality</c>.</summary>
    public int? Verdicts { get; init; }
}

/// <summary>Finds the columns of a wide table that hold values.</summary>
internal static class ValueColumns
{
    /// <param name="mapped">The options' columns that name no field, and so name an indicator.</param>
    public static List<ValueColumn> Find(Table table, ReadingTableOptions options, IEnumerable<string> mapped)
    {
        var found = new List<Candidate>();
        foreach (var name in mapped)
        {
            var indicator = options.Indicators is null ? name : Known(name, options.Indicators)
                ?? throw new InvalidInputException("--column", $"{Wording.Quote(name)} is neither a field nor an indicator. {Wording.Choices(name, [.. ReadingColumns.Fields, .. options.Indicators])}");
            if (table.Use(table.Find([name]), indicator) is { } index)
            {
                found.Add(new(index, indicator, null, indicator));
            }
        }

        var pattern = Pattern(options.Wide ?? "{indicator}", options);
        var matched = table.UnusedIndexes().Select(index => Match(table, index, pattern, options)).OfType<Candidate>().ToList();

        // A column gap_mm is the gap only where no other is.
        var taken = found.Concat(matched).Select(column => (column.Indicator, column.Part)).ToHashSet();
        var suffixed = table.UnusedIndexes().Except(matched.Select(column => column.Index))
            .Select(index => MatchSuffixed(table, index, pattern, options)).OfType<Candidate>()
            .Where(column => !taken.Contains((column.Indicator, column.Part)));
        foreach (var column in matched.Concat(suffixed).OrderBy(column => column.Index).ToList())
        {
            table.Use(column.Index, column.Part is null ? column.Indicator : $"{column.Indicator} of part {column.Part}");
            found.Add(column);
        }

        if (found.GroupBy(column => (column.Indicator, column.Part)).FirstOrDefault(group => group.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            throw new InvalidInputException("header", $"Columns {first.Index + 1} and {second.Index + 1} both hold {Wording.Quote(first.Indicator)}. Rename or remove one.");
        }

        var columns = found.ConvertAll(column => new ValueColumn(new MeasureColumn(table, column.Index, column.Name, options.UnitsOf(column.Indicator)), column.Indicator, column.Part));
        MeasureColumn.ShareUnits(table, columns.ConvertAll(column => column.Measure));
        columns.ForEach(column => column.Measure.HeedTitles());
        return columns.ConvertAll(column => column with { Verdicts = VerdictsOn(table, column) });
    }

    /// <summary>The indicator as its class spells it, unless there is none or several.</summary>
    public static string? Known(string name, IReadOnlyCollection<string> indicators) =>
        indicators.Contains(name) ? name : indicators.Where(each => Heading.Same(each, name)).ToList() is [var only] ? only : null;

    private static int? VerdictsOn(Table table, ValueColumn column)
    {
        var heading = $"{Heading.Of(table.Columns[column.Index]).Name} quality";
        var index = table.UnusedIndexes().Select(unused => (int?)unused).FirstOrDefault(unused => Heading.Same(table.Columns[unused.GetValueOrDefault()], heading));
        return table.Use(index, $"quality of {column.Indicator}");
    }

    private static Candidate? Match(Table table, int index, Regex pattern, ReadingTableOptions options)
    {
        var name = Heading.Of(table.Columns[index]).Name;
        string[] forms = options.Indicator is null && options.Indicators is null ? [name] : [table.Columns[index], name];
        return forms.Select(form => Match(table, index, form, pattern, options)).FirstOrDefault(column => column is not null);
    }

    private static Candidate? MatchSuffixed(Table table, int index, Regex pattern, ReadingTableOptions options) =>
        Heading.WithSuffix(table.Columns[index]) is { Unit: { } unit } heading
        && Match(table, index, heading.Name, pattern, options) is { } column
        && MeasureColumn.Fits(unit, options.UnitsOf(column.Indicator)) ? column : null;

    private static Candidate? Match(Table table, int index, string heading, Regex pattern, ReadingTableOptions options)
    {
        if (pattern.Match(heading) is not { Success: true } match)
        {
            return null;
        }

        var indicators = options.Indicator is { } chosen ? [chosen] : options.Indicators;
        var name = match.Groups["indicator"] is { Success: true } written ? written.Value : options.Indicator ?? "";
        var indicator = indicators is not null ? Known(name, indicators) : table.CellsOf(index).Any(NumberFormat.IsMeasure) ? name : null;
        return indicator is null ? null : new(index, indicator, PartOf(match), heading);
    }

    // Several parts in one heading are levels of the hierarchy.
    private static string? PartOf(Match match) =>
        string.Join('/', match.Groups.Values.Where(group => group.Name.StartsWith("part", StringComparison.Ordinal)).Select(group => group.Value)) is { Length: > 0 } path ? path : null;

    private static Regex Pattern(string text, ReadingTableOptions options)
    {
        if (text.Length > 200 || (!text.Contains("{indicator}", StringComparison.Ordinal) && (options.Indicator is null || !text.Contains("{part}", StringComparison.Ordinal))))
        {
            throw new InvalidInputException("--wide", $"{Wording.Quote(text)} does not say where a heading names its indicator. Write it like {{part}}_{{indicator}}, or give --indicator and {{part}}.");
        }

        var body = string.Concat(Regex.Escape(text).Split(@"\{part}").Select((between, level) => level == 0 ? between : $"(?<part{level}>.+){between}"))
            .Replace(@"\{indicator}", "(?<indicator>.+)", StringComparison.Ordinal);
        return new Regex($"^{body}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
    }

    /// <param name="Name">The part of the heading that named the column. The rest may be a unit.</param>
    private sealed record Candidate(int Index, string Indicator, string? Part, string Name);
}
