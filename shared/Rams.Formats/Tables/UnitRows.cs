using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>Finds rows of units above or under a header, and writes their units into its headings.</summary>
internal sealed partial class UnitRows
{
    private const int MaxRowsUnder = 3;
    private const int LongestUnknownUnit = 8;

    private readonly TableRow header;
    private readonly List<int> figures;
    private readonly HashSet<int> times;

    /// <param name="below">The first rows under the header.</param>
    public UnitRows(TableRow header, List<TableRow> below)
    {
        this.header = header;
        var firstData = below.FindIndex(row => row.Cells.Any(IsPlainFigure));
        firstData = firstData >= 0 ? firstData : Math.Max(0, below.FindIndex(row => row.Cells.Any(Cells.IsFigure)));
        var data = below.FindAll(row => row.Cells.Any(IsPlainFigure)) is { Count: > 0 } plain ? plain : below[firstData..];

        // A column that is blank so far may have its figures further down.
        bool MayHoldFigures(int column) => data.Exists(row => Cells.IsFigure(row[column])) || data.TrueForAll(row => Cells.IsBlank(row[column]));
        figures = [.. Enumerable.Range(0, header.Cells.Count).Where(MayHoldFigures)];
        times = [.. figures.Where(column => Mostly(data, column, Cells.IsTime))];

        var captions = below[..Math.Min(firstData, MaxRowsUnder)].TakeWhile(row => Stated(row).Any()).ToList();
        Under = captions.Exists(StatesUnits) ? captions : [.. captions.Take(1).Where(StatesUnknownUnits)];
    }

    /// <summary>The rows under the header that describe its columns, and hold no data.</summary>
    public List<TableRow> Under { get; }

    /// <summary>Whether a row above the header gives the units of its columns. <c>Station, A</c> gives no amperes.</summary>
    public bool IsAbove(TableRow row) =>
        StatesUnits(row) && (row[0].Length == 0 || ColumnNames.IsUnit(row[0].TrimEnd(':')) || (row.Cells.Count > 1 && figures.Contains(0) && UnitIn(row, 0) is not null));

    /// <summary>Whether a row holds nothing but known units, in whichever columns.</summary>
    public static bool HoldsOnlyUnits(TableRow row) => row.Cells.All(cell => Cells.IsBlank(Bare(cell)) || UnitConversion.IsKnown(Bare(cell)));

    /// <summary>Whether a row further down gives units that the headings do not have.</summary>
    public bool Changes(TableRow row, IReadOnlyList<string> headings)
    {
        foreach (var column in figures)
        {
            if (row[column] is [>= '0' and <= '9', ..])
            {
                return false;
            }
        }

        return StatesUnits(row)
            && figures.Exists(column => UnitIn(row, column) is { } unit && !UnitConversion.AreSame(unit, Heading.Of(headings[column]).Unit ?? ""));
    }

    /// <exception cref="InvalidInputException">A column is given two units.</exception>
    public List<string> Headings(IEnumerable<TableRow> above)
    {
        List<string> headings = [.. header.Cells];
        foreach (var row in above.Concat(Under.OrderByDescending(row => figures.Count(column => UnitIn(row, column) is not null)).Take(1)))
        {
            // Beside plain units, an unknown word is a unit too. Beside descriptions it is a description.
            var isOfUnits = !StatesUnits(row) || figures.Exists(column => UnitIn(row, column) == Bare(row[column]));
            foreach (var column in Stated(row))
            {
                var unknown = isOfUnits && !times.Contains(column) && !ColumnNames.IsUnit(row[column].TrimEnd(':')) ? Bare(row[column]) : null;
                if ((UnitIn(row, column) ?? unknown) is { } unit)
                {
                    headings[column] = WithUnit(headings[column], unit, row);
                }
            }
        }

        return headings;
    }

    private static string WithUnit(string heading, string unit, TableRow row)
    {
        var stated = Heading.Of(heading).Unit;
        if (stated is not null && UnitConversion.AreSame(stated, unit))
        {
            return heading;
        }

        var isRival = stated is not null && (UnitConversion.IsKnown(stated) || (ZoneText.LooksLikeZone(stated) && ZoneText.LooksLikeZone(unit)));
        return isRival
            ? throw new InvalidInputException($"line {row.Line}", $"{Wording.Quote(unit)} is not the unit in the heading {Wording.Quote(heading)}. Correct or remove one of them.")
            : $"{heading} [{unit}]";
    }

    private static bool IsPlainFigure(string cell) => NumberFormat.IsNumber(cell) || Cells.IsTime(cell);

    private static bool Mostly(List<TableRow> rows, int column, Func<string, bool> test) =>
        2 * rows.Count(row => test(row[column])) > rows.Count(row => !Cells.IsBlank(row[column]));

    private static string Bare(string cell) => cell is ['[' or '(' or '{', .. var inside, ']' or ')' or '}'] ? inside.Trim() : cell;

    /// <summary>The columns of figures in which the row has something to say.</summary>
    private IEnumerable<int> Stated(TableRow row) => figures.Where(column => !Cells.IsBlank(Bare(row[column])) && row[column] != header[column]);

    private bool StatesUnits(TableRow row)
    {
        // After a tag, one letter is more likely a track or a side.
        var mayBeRecord = row[0].Length > 0 && !figures.Contains(0) && !ColumnNames.IsUnit(row[0].TrimEnd(':'));
        bool IsClear(int column) => row[column] is not [>= 'A'] || (column > 0 && !mayBeRecord);
        return Stated(row).Any(column => IsClear(column) && UnitIn(row, column) is not null) && !row.Cells.Any(IsPlainFigure);
    }

    private bool StatesUnknownUnits(TableRow row) =>
        (row[0].Length == 0 || ColumnNames.IsUnit(row[0]) || Stated(row).All(column => Bare(row[column]) != row[column]))
        && Stated(row).All(column => Bare(row[column]).Length <= LongestUnknownUnit);

    /// <summary>The known unit, or over times the zone or the order of a date, that a cell states.</summary>
    private string? UnitIn(TableRow row, int column)
    {
        string?[] candidates = [Bare(row[column]), Heading.Of(row[column]).Unit, Heading.WithSuffix(row[column]) is { Name.Length: > 0, Unit.Length: > 1 } suffixed ? suffixed.Unit : null];
        return candidates.OfType<string>().FirstOrDefault(text => times.Contains(column)
            ? ZoneText.LooksLikeZone(text) || DateOrders.NamedBy(text) is not null
            : IsScaled(text) || (UnitConversion.IsKnown(text) && (text == Bare(row[column]) || text == candidates[1] || !row[column].Any(char.IsAsciiDigit))));
    }

    /// <summary>A unit such as <c>0.1 mm</c>, which must not be dropped. Only the lack of a time tells its row from one of data.</summary>
    private bool IsScaled(string text) => times.Count > 0 && Scaled().Match(text) is { Success: true } match && UnitConversion.IsKnown(match.Groups["unit"].Value);

    [GeneratedRegex(@"^(?:[x×] ?)?(?:0[.,]0*1|1/10+|10+|10\^-?[0-9]) ?(?<unit>\D+)$|^(?<unit>\D+?) ?[x×*/] ?10+$")]
    private static partial Regex Scaled();
}
