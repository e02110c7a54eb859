using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Splits text into rows of cells.</summary>
internal static class DelimitedText
{
    public const string Delimiters = ",;\t|";
    public const char Space = ' ';

    /// <summary>Stands for two spaces or more, between columns whose cells may hold single ones.</summary>
    public const char WideSpace = '\u2003';

    private const int LongestCell = 100_000;
    private const int LongestRow = 1_000_000;
    private const int RowsToJudgeBy = 50;

    /// <summary>The delimiter that brings out the most known headings, and then the most cells that have a heading.</summary>
    public static char DetectDelimiter(string head, HeaderSearch search)
    {
        var (best, (known, cells)) = Delimiters.Select(delimiter => (delimiter, Score: Score(delimiter))).MaxBy(each => each.Score);
        if (known >= 2 || !HasSpacedFigures())
        {
            return best;
        }

        var (wide, narrow) = (FittingLines(WideSpace), FittingLines(Space));
        var spaces = wide.Count >= narrow.Count && wide.Except(narrow).Any() ? WideSpace : Space;
        return Score(spaces).Known > known || cells == 0 ? spaces : best;

        List<int> FittingLines(char delimiter)
        {
            var rows = First(delimiter);
            var header = search.IndexIn(rows);
            var width = rows[header].Cells.Count;
            return [.. rows.Skip(header + 1).Where(row => width > 1 && SpacedText.Fit(row, width).Problem is null).Select(row => row.Line)];
        }

        List<TableRow> First(char delimiter) => [.. Rows(new StringReader(head), delimiter).Take(RowsToJudgeBy)];

        (int Known, int Cells) Score(char delimiter)
        {
            var rows = First(delimiter);
            var widths = rows.Select(row => row.Cells.Count).Where(width => width > 1).ToList();
            return (widths.Count > 0 ? search.KnownInBestRow(rows) : 0, widths.Sum(width => Math.Min(width, widths[0]) - 1));
        }

        // One column of ages may have spaces too: in its heading, between thousands and before a unit.
        bool HasSpacedFigures() => First(Space).Exists(row =>
            row.Cells.Count > 1 && row.Cells.Any(NumberFormat.IsNumber) && !NumberFormat.IsMeasure(string.Join(' ', row.Cells)));
    }

    public static bool IsSpace(char delimiter) => delimiter is Space or WideSpace;

    /// <summary>The rows that are not blank. Disposes of the reader.</summary>
    public static IEnumerable<TableRow> Rows(TextReader text, char delimiter)
    {
        var hasOpenQuote = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            // With spaces, the parser only finds the lines.
            Delimiter = IsSpace(delimiter) ? "\0" : delimiter.ToString(),
            Mode = IsSpace(delimiter) ? CsvMode.NoEscape : CsvMode.RFC4180,
            IgnoreBlankLines = false,
            MaxFieldSize = LongestCell,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],

            // A stray quote within one line, as in 12" pipe, is text. One that swallows lines is a fault.
            BadDataFound = bad => hasOpenQuote |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        };
        var bounded = new BoundedReader(text);
        using var parser = new CsvParser(bounded, configuration);
        for (var line = 1; Advance(parser, bounded, line); line = parser.RawRow + 1)
        {
            hasOpenQuote = false;
            var written = delimiter switch
            {
                Space => SpacedText.Split(string.Concat(parser.Record ?? [])),
                WideSpace => SpacedText.SplitAligned(string.Concat(parser.Record ?? [])),
                _ => parser.Record ?? [],
            };
            var cells = Array.ConvertAll(written, cell => CsvExport.Unguard(Spaces.Trim(cell)));
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new TableRow(line, cells, hasOpenQuote ? "A quote is not closed, so the lines after it were read into this row. Close or remove the quote." : null);
            }
        }
    }

    private static bool Advance(CsvParser parser, BoundedReader text, int line)
    {
        text.StartRow(line);
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw new InvalidInputException($"line {line}", $"A cell runs on for more than {LongestCell:N0} characters. Look for a quote that is not closed.");
        }
    }

    /// <summary>Stops a row that never ends, which the parser would hold whole. It asks for more text only when it has used all that it has.</summary>
    private sealed class BoundedReader(TextReader text) : TextReader
    {
        private int line;
        private int given;

        public void StartRow(int number) => (line, given) = (number, 0);

        public override int Read(char[] buffer, int index, int count)
        {
            if (given > LongestRow)
            {
                throw new InvalidInputException($"line {line}", $"A row runs on for more than {LongestRow:N0} characters. Check that the file is a table, with a line for each row.");
            }

            var read = text.Read(buffer, index, count);
            given += read;
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            text.Dispose();
            base.Dispose(disposing);
        }
    }
}
