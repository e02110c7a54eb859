using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Reads a sheet of an xlsx workbook. A formula gives the result that was saved with it.</summary>
internal static class Workbook
{
    public const long MaxUnzippedBytes = 512L << 20;
    private const int MaxPacking = 100;
    private const long SmallPart = 16 << 20;
    private const int MaxRows = 1 << 20;
    private const int MaxColumns = 1 << 14;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The names of the sheets that are not hidden.</summary>
    public static List<string> Sheets(Stream stream) => Guarded(() =>
    {
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            // An entry's stream ends at its stated length, so the statement can be trusted.
            if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnzippedBytes)
            {
                throw new InvalidInputException("", $"The workbook unpacks to more than {MaxUnzippedBytes >> 20} MB. Save it as CSV, which may have any size.");
            }

            // Real sheets pack about ten times. A part's texts are held in memory, so a small file must not unpack into a vast one.
            if (zip.Entries.Any(entry => entry.Length > SmallPart && entry.Length / MaxPacking > Math.Min(entry.CompressedLength, stream.Length)))
            {
                throw new InvalidInputException("", $"A part of the workbook unpacks to more than {MaxPacking} times its size. Save it as CSV, which may have any size.");
            }
        }

        using var reader = Open(stream);
        var names = new List<string>();
        do
        {
            if (reader.VisibleState is null or "visible")
            {
                names.Add(reader.Name ?? throw new InvalidDataException("It has no sheet."));
            }
        }
        while (reader.NextResult());
        return names;
    });

    /// <summary>The rows that are not blank.</summary>
    public static IEnumerable<TableRow> Rows(Stream stream, string sheet)
    {
        using var reader = Guarded(() => Open(stream));
        while (reader.Name != sheet)
        {
            if (!Guarded(reader.NextResult))
            {
                yield break;
            }
        }

        var merged = new MergedCells(reader.MergeCells ?? []);
        for (var line = 1; Guarded(() => Next(reader, line, merged)) is { } row; line++)
        {
            if (row.Cells.Any(cell => cell.Length > 0))
            {
                yield return row;
            }
        }
    }

    private static IExcelDataReader Open(Stream stream)
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static TableRow? Next(IExcelDataReader reader, int line, MergedCells merged)
    {
        if (line > MaxRows + 1 || reader.FieldCount > MaxColumns)
        {
            throw new InvalidDataException("It has more rows or columns than a sheet can hold.");
        }

        if (!reader.Read())
        {
            return null;
        }

        var cells = new string[reader.FieldCount];
        var numbers = new SheetNumber?[cells.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            var value = reader.GetValue(i);
            (cells[i], numbers[i]) = SheetCell.Of(value, value is double ? reader.GetNumberFormatString(i) : null);
        }

        merged.Fill(line - 1, cells, numbers);
        return new TableRow(line, cells) { Numbers = numbers };
    }

    // The library reports a damaged file with whatever exception its parsing meets.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            throw new InvalidInputException("", $"This is not an xlsx workbook, or it is damaged: {Wording.Quote(error.Message)}. Save it as CSV or xlsx.");
        }
    }
}
