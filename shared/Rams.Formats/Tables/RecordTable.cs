using System.Globalization;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>A record from a row of a table, or why there is none. A row may give several.</summary>
public readonly record struct TableRecord<T>(TableRow Row, T? Record, string? Problem);

/// <summary>A table with one record a row, whose columns are the record's fields as the API names them.</summary>
public sealed partial class RecordTable
{
    private static readonly char[] ListSeparators = [',', ';', '|'];

    private readonly Table table;
    private readonly TableOptions options;
    private readonly List<Column> columns = [];
    private readonly NumberFormat numbers;

    private RecordTable(Table table, TableOptions options, List<RecordField> fields)
    {
        (this.table, this.options) = (table, options);
        List<string> names = [.. fields.Select(field => field.Name)];
        if (options.Columns.Keys.Concat(options.Defaults.Keys).FirstOrDefault(key => !fields.Any(field => NamesOf(field).Any(name => Heading.Same(name, key))) && Heading.Key(key) is not ("date" or "timezone" or "unit")) is { } unknown)
        {
            throw new InvalidInputException(options.Columns.ContainsKey(unknown) ? "--column" : "--set", $"There is no field {Wording.Quote(unknown)}. {Wording.Choices(unknown, names)}");
        }

        var missing = new List<InputProblem>();
        foreach (var field in fields)
        {
            var isNumber = field.Type.Type == typeof(double);
            var index = table.Use(isNumber ? table.FindMeasure(NamesOf(field)) ?? RecordNumber.FindByStem(table, field.Path[^1]) : table.Find(NamesOf(field)), field.Name);
            var given = NamesOf(field).Select(options.DefaultOf).FirstOrDefault(text => text is not null) ?? (field.Name == "asset" ? options.Asset : null);
            if (index is not null || given is not null)
            {
                var isTime = field.Type.Type == typeof(DateTimeOffset) || field.Type.Type == typeof(DateOnly);
                columns.Add(new(field, index, given, isTime && index is { } at ? new TimeColumn(table, at, options, isMain: field.Name == "time") : null));
            }
            else if (field.Name == "class" && names.Contains("tag"))
            {
                // A table that only changes known assets needs no class.
                columns.Add(new(field, null, "", null));
            }
            else if (field.IsRequired)
            {
                missing.Add(table.Missing(field.Name, $"Add one, or import with --column {field.Name}=HEADING or --set {field.Name}=VALUE."));
            }

            if (field.Type.Kind == JsonTypeInfoKind.Dictionary)
            {
                AddEntries(field);
            }
        }

        FindUnits();
        numbers = missing.Count == 0
            ? new NumberFormat(table, columns.Where(column => column.Field.Type.Type == typeof(double) || column.Field.Type.Type == typeof(Quantity)).Select(column => column.Index), options)
            : throw new InvalidInputException(missing);

        // A nested field is also known by its last name, where no other has it.
        IReadOnlyList<string> NamesOf(RecordField field) => field.Path.Length == 1 ? ColumnNames.Of(field.Name)
            : fields.Count(other => other.Path[^1] == field.Path[^1]) == 1 ? [field.Name, field.Path[^1]] : [field.Name];
    }

    /// <summary>Checks the header now, and reads rows as they are asked for.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or an option names no field.</exception>
    public static IEnumerable<TableRecord<T>> Read<T>(Table table, TableOptions options) => Read<T>(table, options, out _);

    /// <param name="fields">Those that a column or an option gives.</param>
    internal static IEnumerable<TableRecord<T>> Read<T>(Table table, TableOptions options, out List<string> fields)
    {
        var layout = new RecordTable(table, options, RecordField.Of(typeof(T)));
        fields = [.. layout.columns.Where(column => column.Index is not null || column.Default is not "").Select(column => column.Field.Name)];
        string?[] parts = options.Parts.Count == 0 ? [null] : [.. options.Parts];
        return table.ReadRows().Where(layout.HoldsRecord).SelectMany(row => parts.Select(part => layout.Bind<T>(row, part)));
    }

    private static ScalarNode Scalar(string text) => new(text, ScalarKind.Untyped);

    private static MapNode Nest(IEnumerable<(string[] Path, Node Value)> values) => new([.. values
        .GroupBy(value => value.Path[0])
        .Select(group => (group.Key, group.First() is { Path.Length: 1 } whole ? whole.Value : Nest(group.Select(value => (value.Path[1..], value.Value)))))]);

    [GeneratedRegex(@"^([-+]?[0-9][0-9.,' ]*(?:[eE][-+]?[0-9]+)?)(.*)$")]
    private static partial Regex Amount();

    /// <summary>Takes a heading such as <c>attributes.gauge</c> as one entry of a map.</summary>
    private void AddEntries(RecordField map)
    {
        foreach (var index in table.UnusedIndexes().Where(index => table.Columns[index].StartsWith($"{map.Name}.", StringComparison.OrdinalIgnoreCase)))
        {
            var entry = new RecordField([.. map.Path, table.Columns[index][(map.Name.Length + 1)..]], map.Type.Options.GetTypeInfo(map.Type.ElementType ?? typeof(string)), false);
            columns.Add(new(entry, table.Use(index, entry.Name), null, null));
        }
    }

    /// <summary>Called once every field has its column, so that only the others are taken for units.</summary>
    private void FindUnits()
    {
        foreach (var column in columns)
        {
            column.Number = column.Field.Type.Type == typeof(double) && column.Index is { } index ? new RecordNumber(table, index, column.Field.Path[^1], options) : null;
            column.Times?.Series = [.. columns.Where(other => other.Field.Name is "asset" or "line").Select(other => other.Index)];
        }

        var measured = columns.Select(column => column.Number).OfType<RecordNumber>().ToList();
        var size = measured.Find(number => number.IsSize);
        size?.Measure.TakeUnits(columns.Find(column => column.Field.Name == "unit")?.Index);
        MeasureColumn.ShareUnits(table, measured.ConvertAll(number => number.Measure));
        foreach (var number in size is null ? measured : [size])
        {
            number.Measure.HeedTitles(number.IsSize);
        }
    }

    /// <summary>False for a row of totals, which has a label and lacks the time or the class that a record needs.</summary>
    private bool HoldsRecord(TableRow row)
    {
        var isTotal = columns.Exists(column => column is { Times: not null, Field.IsRequired: true })
            ? Cells.IsAside(row)
            : row.Problem is null && Cells.IsTotal(row[0]) && columns.Exists(column => column is { Field.Name: "class", Index: { } index } && row[index].Length == 0);
        if (isTotal)
        {
            table.PassOver(row);
        }

        return !isTotal;
    }

    private TableRecord<T> Bind<T>(TableRow row, string? part)
    {
        if (row.Problem is not null)
        {
            return new(row, default, row.Problem);
        }

        try
        {
            var values = new List<(string[], Node)>();
            foreach (var column in columns)
            {
                if (column.Number is { } number && row.Filled(column.Index) is not null)
                {
                    AddNumber(values, column, number, row);
                }
                else if ((column.CellIn(row) ?? column.Default) is { } text && !values.Exists(value => value.Item1.SequenceEqual(column.Field.Path)))
                {
                    values.Add((column.Field.Path, Convert(column, row, column.Field.Name is "asset" or "tag" ? TableOptions.TagOf(text, part) : text)));
                }
                else if (column.Field.IsRequired)
                {
                    return new(row, default, $"{column.Field.Name}: The cell is empty. Fill it in.");
                }
            }

            return new(row, Binder.Bind<T>(Nest(values), ""), null);
        }
        catch (InvalidInputException invalid)
        {
            return new(row, default, string.Join(' ', invalid.Problems));
        }
    }

    private void AddNumber(List<(string[], Node)> values, Column column, RecordNumber reader, TableRow row)
    {
        var isAbsent = Cells.IsBlank(row[column.Index]) || (reader.IsSummed && row.NumberIn(column.Index) is { IsRepeat: true });
        if (isAbsent && !column.Field.IsRequired)
        {
            return;
        }

        if (!reader.TryRead(row, numbers, out var number, out var unit, out var problem))
        {
            throw new InvalidInputException(column.Field.Name, problem);
        }

        values.Add((column.Field.Path, Scalar(number.ToString(CultureInfo.InvariantCulture))));
        if (reader.IsSize && unit is not null)
        {
            values.Add((["unit"], Scalar(unit)));
        }
    }

    private Node Convert(Column column, TableRow row, string text)
    {
        var (field, type) = (column.Field, column.Field.Type.Type);
        var isCell = column.CellIn(row) is not null;
        string? problem = null;
        Node? node = type switch
        {
            _ when field.IsNameList && !text.StartsWith("[\"", StringComparison.Ordinal) =>
                new ListNode([.. text.Split(ListSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Scalar)]),
            _ when field.Type.Kind != JsonTypeInfoKind.None => Json(field, text),
            _ when type == typeof(DateTimeOffset) || type == typeof(DateOnly) =>
                (isCell && column.Times is { } times ? times.TryRead(row, out var time, out problem) : TimeText.TryParse(text, options.Zone, options.DateOrder, out time, out problem))
                    ? Scalar($"{(type == typeof(DateOnly) ? TimeZoneInfo.ConvertTime(time, column.Times?.Zone ?? options.Zone) : time):O}") : null,
            _ when isCell && type == typeof(Quantity) && Amount().Match(text) is { Success: true } amount => QuantityOf(column, row, amount, out problem),
            _ when type == typeof(bool) => Scalar(text.ToLowerInvariant() switch { "yes" or "y" or "1" => "true", "no" or "n" or "0" => "false", _ => text }),
            { IsEnum: true } => Scalar(Array.Find(Enum.GetNames(type), name => Heading.Same(name, text)) ?? text),
            _ => Scalar(text),
        };
        return node ?? throw new InvalidInputException(field.Name, problem ?? "");
    }

    private static Node Json(RecordField field, string text) => text[0] is '[' or '{'
        ? JsonSyntax.Parse(Encoding.UTF8.GetBytes(text))
        : throw new InvalidInputException(field.Name, $"{Wording.Quote(text)} is not a list or a map. Write it as JSON, or leave the column out with --column {field.Name}=.");

    private ScalarNode? QuantityOf(Column column, TableRow row, Match amount, out string? problem)
    {
        var unit = amount.Groups[2].Value.Trim();
        var isRead = unit.Length == 0 ? numbers.TryRead(row, column.Index, out var number, out problem) : numbers.TryRead(amount.Groups[1].Value.Trim(), out number, out problem);
        return isRead ? Scalar(FormattableString.Invariant($"{number} {(unit.Length > 0 ? unit : Heading.Of(table.Columns[column.Index ?? 0]).Unit)}").TrimEnd()) : null;
    }

    private sealed record Column(RecordField Field, int? Index, string? Default, TimeColumn? Times)
    {
        public RecordNumber? Number { get; set; }

        /// <summary>Null where it is empty, or says that an optional time is not known.</summary>
        public string? CellIn(TableRow row) => Times is not null && !Field.IsRequired && Cells.IsBlank(row[Index]) ? null : row.Filled(Index);
    }
}
