using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.LineProtocol;

/// <summary>
/// Reads readings from InfluxDB line protocol. The tag <c>asset</c> names the asset. The field <c>value</c> is a reading of the
/// indicator that the measurement names, and any other number but <c>usage</c> is one of the indicator that its key names.
/// </summary>
/// <param name="now">The time of a line that has none.</param>
public sealed class ReadingLines(Precision precision, DateTimeOffset now)
{
    // What senders write for a number that they do not have.
    private static readonly HashSet<string> NoNumbers = new(["NaN", "-NaN", "Inf", "+Inf", "-Inf", "Infinity", "+Infinity", "-Infinity", "null"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Refuses a line without a timestamp, for senders whose messages may come twice.</summary>
    public bool RequiresTimestamp { get; init; }

    /// <summary>Finds an indicator by asset and name. Text and booleans that name none are remarks, and are passed over.</summary>
    public Func<string, string, Indicator?> FindIndicator { get; init; } = (_, _) => null;

    /// <summary>A row for each reading or problem. Its number is its line's, so the fields of one line share it.</summary>
    public List<ReadingRow> Read(ReadOnlySpan<byte> utf8)
    {
        var (rows, budget) = (new List<ReadingRow>(), new RowBudget());
        var point = new LineScanner(utf8);
        while (point.MoveNext())
        {
            if ((point.Problem ?? AddReadings(ref point, rows)) is { } problem)
            {
                rows.Add(new ReadingRow(point.Line, point.Line, null, problem));
            }

            budget.CountNew(rows);
        }

        return rows;
    }

    private string? AddReadings(ref LineScanner point, List<ReadingRow> rows)
    {
        var shared = new Shared(point.Tags, point.Fields);
        if (shared.Problem is not null || shared.Asset is not { } asset)
        {
            return shared.Problem ?? "asset: The line has no such tag. Write it like 'wear,asset=A1 value=3.2 1767225600'.";
        }

        if ((point.Timestamp is { } stamp ? precision.TimeOf(stamp) : RequiresTimestamp ? null : now) is not { } time)
        {
            return point.Timestamp is { } wrong ? precision.Explain(wrong, now) : "time: The line has no timestamp, so a repeated message would count twice. Add one.";
        }

        var before = rows.Count;
        foreach (var field in point.Fields)
        {
            if (!Shared.Owns(field) && RowOf(field, ref point, shared, asset, time) is { } row)
            {
                rows.Add(row);
            }
        }

        return rows.Count > before ? null : "value: The line has no numeric field to store. Add one, like value=3.2.";
    }

    /// <returns>Null for a remark.</returns>
    private ReadingRow? RowOf(Field field, ref LineScanner point, in Shared shared, string asset, DateTimeOffset time)
    {
        var name = field.Key == "value" ? point.Measurement : field.Key;
        var indicator = field.Kind == FieldKind.Number ? null : FindIndicator(asset, name);
        var isValue = field.Kind switch
        {
            FieldKind.Number => true,
            FieldKind.Boolean => indicator is { Unit: null or "" },
            FieldKind.Unreadable => indicator is not null && NoNumbers.Contains(field.Text ?? ""),
            _ => false,
        };
        if (isValue)
        {
            var quality = shared.HasRemarks ? Quality.Worse(shared.Verdict, VerdictOn(field.Key, point.Fields)) : shared.Verdict;
            var reading = new Reading(asset, name, time, field.Number, shared.Usage, shared.Source)
            {
                Unit = (shared.HasOwnUnits ? UnitOf(field.Key, ref point) : null) ?? shared.Unit,
                UsageUnit = shared.HasOwnUnits ? UnitOf("usage", ref point) : null,
                Quality = quality,
                Position = shared.Position,
            };
            return new ReadingRow(point.Line, point.Line, reading, null);
        }

        var problem = field switch
        {
            { Kind: FieldKind.Unreadable } =>
                $"The field {Wording.Quote(field.Key)} has the value {Wording.Quote(field.Text ?? "")}. Write a finite number like 3.2, 3i or 3u, true or false, or text in double quotes.",
            _ when indicator is null && field.Key != "value" => null,
            { Text: { } text } => $"value: {Wording.Quote(name)} is given the text {Wording.Quote(text)}. Write a number like 3.2, without quotes.",
            _ => $"value: {Wording.Quote(name)} is given a boolean. Write a number like 3.2, without quotes.",
        };
        return problem is null ? null : new ReadingRow(point.Line, point.Line, null, problem);
    }

    private static string? VerdictOn(string key, List<Field> fields) => fields.Find(field => field.Text is not null && Quality.IsNameFor(field.Key, key)).Text;

    /// <summary>The unit that a tag or a text such as <c>gap_unit</c> gives one field.</summary>
    private static string? UnitOf(string key, ref LineScanner point)
    {
        bool Names(string other) => other.Length > key.Length + 1 && other.StartsWith(key, StringComparison.OrdinalIgnoreCase) && IsUnitKey(other.AsSpan(key.Length).TrimStart("_-."));
        return point.Tags.Find(tag => Names(tag.Key)).Value ?? point.Fields.Find(field => field.Text is not null && Names(field.Key)).Text;
    }

    private static bool IsUnitKey(ReadOnlySpan<char> key) =>
        key.Equals("unit", StringComparison.OrdinalIgnoreCase) || key.Equals("units", StringComparison.OrdinalIgnoreCase) || key.Equals("uom", StringComparison.OrdinalIgnoreCase)
        || key.Equals("unit_of_measurement", StringComparison.OrdinalIgnoreCase);

    /// <summary>What all the readings of a line have in common.</summary>
    private struct Shared
    {
        public Shared(List<(string Key, string Value)> tags, List<Field> fields)
        {
            foreach (var (key, value) in tags)
            {
                Set(key, value);
                Position = key == "position" ? value : Position;
            }

            foreach (var field in fields)
            {
                if (field is { Key: "usage", Kind: not FieldKind.Unreadable })
                {
                    Problem ??= field.Kind != FieldKind.Number || Usage is not null ? "usage: The field is not one number. Write it once, like usage=120000." : null;
                    Usage = field.Number;
                }
                else if (field is { Text: not null, Key: not "usage" })
                {
                    HasRemarks = true;
                    Set(field.Key, field.Text);
                }
            }
        }

        public string? Asset { get; private set; }

        public string? Source { get; private set; }

        public string? Unit { get; private set; }

        public string? Verdict { get; private set; }

        public string? Position { get; }

        public double? Usage { get; }

        public bool HasRemarks { get; }

        public bool HasOwnUnits { get; private set; }

        public string? Problem { get; private set; }

        public static bool Owns(Field field) => field switch
        {
            { Key: "usage" } => field.Kind != FieldKind.Unreadable,
            { Text: null } => false,
            _ => field.Key is "asset" or "source" || IsUnitKey(field.Key) || Quality.IsName(field.Key),
        };

        private void Set(string key, string value)
        {
            switch (key)
            {
                case "asset":
                    Asset = Once(key, Asset, value);
                    break;
                case "source":
                    Source = Once(key, Source, value);
                    break;
                case "unit":
                // Under another spelling, the tag may number a train.
                case var _ when IsUnitKey(key) && (UnitConversion.IsKnown(value) || !value.Any(char.IsAsciiDigit)):
                    Unit = Once(key, Unit, value);
                    break;
                case "usage":
                    Problem ??= "usage: It is given as a tag. Write it as a field, like value=3.2,usage=120000.";
                    break;
                case var _ when Quality.IsName(key):
                    Verdict = Quality.Worse(Verdict, value);
                    break;
                default:
                    HasOwnUnits |= key.Contains("unit", StringComparison.OrdinalIgnoreCase) || key.EndsWith("uom", StringComparison.OrdinalIgnoreCase);
                    break;
            }
        }

        private string? Once(string key, string? earlier, string value)
        {
            Problem ??= earlier is null ? null : $"{key}: It is given twice. Remove one.";
            return value.Length == 0 ? null : value;
        }
    }
}
