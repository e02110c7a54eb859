using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using CsCheck;

namespace Rams.Formats.Tests.Tables;

/// <summary>One way of saving a table whose cells are text, numbers and times.</summary>
internal sealed record SavedForm(string Delimiter, bool DecimalComma, string LineEnd, Encoding Encoding, string Dates, string[] Title, bool Untidy, bool? Workbook1904)
{
    public static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false),
        CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
    ];

    public static Gen<SavedForm> Any { get; } = Gen.Select(
        Gen.OneOf(",", ";", "\t"),
        Gen.Bool,
        Gen.OneOf("\n", "\r\n", "\r"),
        Gen.OneOf(Encodings),
        Gen.OneOf(
            "s", "yyyy-MM-dd HH:mm'Z'", "yyyy/MM/dd HH:mm", "dd.MM.yyyy HH:mm", "dd/MM/yyyy HH:mm:ss", "M/d/yyyy h:mm tt", "M/d/yy H:mm", "d MMM yyyy HH:mm", "dd-MMM-yy HH:mm", "dddd, MMMM d, yyyy h:mm tt"),
        Gen.OneOf<string[]>([], [], ["Depot export, März"], ["Date", "2026-04-01"], ["Exported by", "the depot", "page 1"]),
        Gen.Bool,
        Gen.OneOf<bool?>(null, null, null, null, false, true),
        (delimiter, comma, lineEnd, encoding, dates, title, untidy, workbook) => new SavedForm(delimiter, comma, lineEnd, encoding, dates, title, untidy, workbook));

    public MemoryStream Save(string[] header, IEnumerable<object?[]> rows)
    {
        object?[][] all = [[.. Title], [], [.. header.Select(name => Untidy ? $" {name.ToUpperInvariant()} " : name)], .. rows.SelectMany(row => Untidy ? new[] { row, [null, null] } : [row])];
        return Workbook1904 is { } is1904
            ? Workbook(is1904, ("Read me", [["Measured at the depot"]]), ("Data", all))
            : new([.. Encoding.GetPreamble(), .. Encoding.GetBytes(string.Concat(all.Select(row => string.Join(Delimiter, row.Select(Field)) + LineEnd)))]);
    }

    /// <summary>Writes the least that ECMA-376 asks for. Each number is the saved result of a formula.</summary>
    public static MemoryStream Workbook(bool is1904, params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        List<string> formats = [.. sheets.SelectMany(sheet => sheet.Rows).SelectMany(row => row).Select(cell => cell is Merged merged ? merged.Value : cell).OfType<Formatted>().Select(cell => cell.Format)];
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string path, string xml)
            {
                using var part = new StreamWriter(zip.CreateEntry(path).Open());
                part.Write(xml);
            }

            string Each(Func<string, int, string> xml) => string.Concat(sheets.Select((sheet, index) => xml(sheet.Name, index + 1)));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><workbookPr date1904='{(is1904 ? 1 : 0)}'/><sheets>{Each((name, n) => $"<sheet name='{name}' sheetId='{n}' r:id='r{n}'/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Each((_, n) => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>")}</Relationships>");
            var codes = string.Concat(formats.Select((code, index) => $"<numFmt numFmtId='{164 + index}' formatCode='{SecurityElement.Escape(code)}'/>"));
            var styles = string.Concat(formats.Select((_, index) => $"<xf numFmtId='{164 + index}' applyNumberFormat='1'/>"));
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts>{codes}</numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/>{styles}</cellXfs></styleSheet>");
            foreach (var (index, sheet) in sheets.Index())
            {
                var rows = sheet.Rows.Select((row, r) => $"<row r='{r + 1}'>{string.Concat(row.Select((cell, c) => Cell(cell, $"{(char)('A' + c)}{r + 1}", is1904, formats)))}</row>");
                var ranges = string.Concat(sheet.Rows.SelectMany(row => row).OfType<Merged>().Select(merged => $"<mergeCell ref='{merged.Range}'/>"));
                Add($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData><mergeCells>{ranges}</mergeCells></worksheet>");
            }
        }

        file.Position = 0;
        return file;
    }

    private static string Cell(object? cell, string place, bool is1904, List<string> formats) => cell switch
    {
        null => "",
        Merged merged => Cell(merged.Value, place, is1904, formats),
        Formatted shown => $"<c r='{place}' s='{2 + formats.IndexOf(shown.Format)}'><v>{shown.Value}</v></c>",
        double number => $"<c r='{place}'><f>{number}+0</f><v>{number}</v></c>",
        DateTimeOffset time => $"<c r='{place}' s='1'><v>{(time.UtcDateTime - (is1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30))).TotalDays}</v></c>",
        _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape($"{cell}")}</t></is></c>",
    };

    private string Field(object? cell)
    {
        var text = cell switch
        {
            double number => number.ToString(CultureInfo.InvariantCulture).Replace('.', DecimalComma ? ',' : '.'),
            DateTimeOffset time => time.ToString(Dates, CultureInfo.InvariantCulture),
            _ => $"{cell}",
        };
        return text.Contains(Delimiter) || text.Contains('"') ? $"\"{text.Replace("\"", "\"\"")}\"" : Untidy ? $" {text} " : text;
    }
}

/// <summary>A workbook's number with the code of its format.</summary>
internal sealed record Formatted(double Value, string Format);

/// <summary>The first cell of a range such as <c>A2:A4</c>.</summary>
internal sealed record Merged(object Value, string Range);
