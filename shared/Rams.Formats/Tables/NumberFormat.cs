using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>What separates a number's whole part from its fraction.</summary>
public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads a table's numbers by one decimal mark. The options settle it, or else the numbers that can be read only one way.
/// While nothing has, 1,234 is a fraction between semicolons and 1.234 is one elsewhere; the other spelling is refused.
/// </summary>
public sealed partial class NumberFormat
{
    private const string Currency = @"(?<currency>\p{Sc}|EUR|USD|GBP|CHF|NOK|SEK|DKK|PLN|CZK|AUD|CAD|kr)";

    private readonly DecimalMark usual;
    private DecimalMark? mark;

    public NumberFormat(Table table, IEnumerable<int?> columns, TableOptions options)
    {
        usual = table.Delimiter == ';' ? DecimalMark.Comma : DecimalMark.Point;
        List<int?> read = [.. columns.Where(column => column is not null)];
        IEnumerable<string> Texts(TableRow row) => read.Where(column => row.NumberIn(column) is null).Select(column => Split(row[column]).Number);
        var cells = table.FirstRows.Where(row => row.Problem is null).SelectMany(Texts).ToList();
        var commonest = cells.Select(MarkShownBy).Where(shown => shown is not null).GroupBy(shown => shown).MaxBy(group => group.Count());
        mark = options.DecimalMark ?? commonest?.Key;
        if (mark is null && cells.Find(Either().IsMatch) is { } doubtful)
        {
            table.Survey(row => (mark = Texts(row).Select(MarkShownBy).FirstOrDefault(shown => shown is not null)) is null);
            if (mark is null && doubtful.Contains(usual == DecimalMark.Point ? ',' : '.'))
            {
                table.Doubt(Doubtful(doubtful));
            }
        }

        if (mark == DecimalMark.Comma)
        {
            table.Note("Numbers are read with a decimal comma.");
        }
    }

    /// <summary>Reads a cell that has no unit. One that a workbook holds as a number is taken as it is.</summary>
    public bool TryRead(TableRow row, int? column, out double number, [NotNullWhen(false)] out string? problem)
    {
        (number, problem) = (row.NumberIn(column) is { Unit: null } held ? held.Value : double.NaN, null);
        return !double.IsNaN(number) || TryRead(row[column], out number, out problem);
    }

    /// <summary>Reads a cell with the unit that it may state: <c>1.25 mm</c>, <c>85%</c>, or the duration <c>1:30:00</c>.</summary>
    /// <param name="countsHours">True where <c>1:30</c> is known to be hours and minutes.</param>
    internal bool TryRead(TableRow row, int column, bool countsHours, out double number, out string? unit, [NotNullWhen(false)] out string? problem)
    {
        problem = null;
        if (row.NumberIn(column) is { } held)
        {
            (number, unit) = (held.Value, held.Unit);
            return true;
        }

        if (row[column].Contains(':') && Duration().Match(row[column]) is { Success: true } span && (countsHours || span.Groups[3].Success))
        {
            double Part(int group) => span.Groups[group].Success ? double.Parse(span.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
            (number, unit) = (((Part(1) * 3600) + (Part(2) * 60) + Part(3)) / 3600, "h");
            return true;
        }

        if (row[column] is [.., >= 'A'] && HoursAndMinutes().Match(row[column]) is { Success: true } spelled)
        {
            double Part(int group) => spelled.Groups[group].Success ? int.Parse(spelled.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
            (number, unit) = (Part(1) + (Part(2) / 60), "h");
            return true;
        }

        (var digits, unit) = Split(row[column]);
        return TryRead(digits, out number, out problem);
    }

    public bool TryRead(string text, out double number, [NotNullWhen(false)] out string? problem)
    {
        mark ??= MarkShownBy(text);
        if (mark is null && text.Contains(usual == DecimalMark.Point ? ',' : '.') && Either().IsMatch(text))
        {
            number = 0;
            problem = Doubtful(text);
            return false;
        }

        if (mark is null && text.AsSpan().ContainsAny('.', ',') && Either().IsMatch(text))
        {
            mark = usual;
        }

        var used = mark ?? usual;
        problem = TryParse(text, used, out number)
            ? null
            : $"{Wording.Quote(text)} is not a number. Write it like {(used == DecimalMark.Point ? "2.5" : "2,5")}.";
        return problem is null;
    }

    internal static bool IsNumber(string text) => TryParse(text, DecimalMark.Point, out _) || TryParse(text, DecimalMark.Comma, out _);

    /// <summary>A number, with or without a known unit.</summary>
    internal static bool IsMeasure(string text) => IsNumber(Split(text).Number);

    /// <summary>The kilometres of a position that is written as kilometres plus metres: <c>12+400</c>.</summary>
    internal static double? Chainage(string text) =>
        KilometresPlusMetres().Match(text) is { Success: true } match ? double.Parse(match.Result("$1.$2$3"), CultureInfo.InvariantCulture) : null;

    private static (string Number, string? Unit) Split(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('+', '9'))
        {
            return (text, null);
        }

        return WithUnit().Match(text) is { Success: true } match && UnitConversion.IsKnown(match.Groups[2].Value) ? (match.Groups[1].Value, match.Groups[2].Value)
            : Money().Match(text) is { Success: true } money ? (money.Groups["amount"].Value, money.Groups["currency"].Value)
            : (text, null);
    }

    [GeneratedRegex($@"^{Currency}\s?(?<amount>[0-9][0-9.,'\s]*)$|^(?<amount>[0-9][0-9.,'\s]{{0,40}}?)\s?{Currency}$")]
    private static partial Regex Money();

    [GeneratedRegex(@"^(?<1>[0-9]{1,6}) ?h(?:rs?|ours?)? ?(?<2>[0-5]?[0-9]) ?m(?:ins?|inutes?)?$|^PT(?=[0-9])(?:(?<1>[0-9]{1,6})H)?(?:(?<2>[0-9]{1,6})M)?$")]
    private static partial Regex HoursAndMinutes();

    [GeneratedRegex(@"^([0-9]{1,4}) ?\+ ?([0-9]{3})(?:[.,]([0-9]{1,3}))?$")]
    private static partial Regex KilometresPlusMetres();

    private static string Doubtful(string text) => $"{Wording.Quote(text)} may be a fraction or thousands. Remove thousands separators, or import with --decimal.";

    private static DecimalMark? MarkShownBy(string text)
    {
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            return null;
        }

        return (TryParse(text, DecimalMark.Point, out _), TryParse(text, DecimalMark.Comma, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };
    }

    private static bool TryParse(string text, DecimalMark mark, out double number)
    {
        var plain = text.Replace('\u2212', '-');
        if (mark == DecimalMark.Comma)
        {
            plain = string.Concat(plain.Select(character => character switch { ',' => '.', '.' => ',', _ => character }));
        }

        return TryParsePlain(plain, out number) || (Grouped().IsMatch(plain) && TryParsePlain(GroupMark().Replace(plain, ""), out number));
    }

    private static bool TryParsePlain(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    [GeneratedRegex(@"^([-+\u2212]?(?>[0-9.,'\u2019\s]{0,40}[0-9])(?:[eE][-+]?[0-9]+)?)\s*(\D.{0,24})$")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"^([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,9})?))?$")]
    private static partial Regex Duration();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Either();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,'\u2019\s])[0-9]{3}(\1[0-9]{3})*(\.[0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"[,'\u2019\s]")]
    private static partial Regex GroupMark();
}
