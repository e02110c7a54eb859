using System.Text;
using System.Text.Json;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Documents;

/// <summary>Reads readings from JSON in one pass. A bad record is a row with a problem, and the rest are kept.</summary>
/// <remarks>This is the hot path of intake, which is why it does not go through <see cref="Document"/>.</remarks>
public static class ReadingJson
{
    private const string Example = """{"asset": "A1", "indicator": "wear", "time": "2026-03-01T08:00:00Z", "value": 3.2}""";

    /// <summary>Reads an array of readings, or one reading.</summary>
    /// <exception cref="InvalidInputException">The text is not JSON.</exception>
    public static List<ReadingRow> ReadArray(ReadOnlySpan<byte> utf8)
    {
        var (rows, budget) = (new List<ReadingRow>(), new RowBudget());
        try
        {
            var reader = new Utf8JsonReader(utf8);
            reader.Read();
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                rows.Add(ReadRecord(ref reader, row: 1, line: 1, previous: null));
            }
            else
            {
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    rows.Add(ReadRecord(ref reader, rows.Count + 1, line: 1, rows.Count > 0 ? rows[^1].Reading : null));
                    budget.CountNew(rows);
                }
            }

            reader.Read();
            return rows;
        }
        catch (JsonException broken)
        {
            throw new InvalidInputException(
                $"line {broken.LineNumber + 1}",
                $"The JSON breaks at byte {broken.BytePositionInLine + 1}, so nothing was stored. Send an array of readings like {Example}, or one a line as application/x-ndjson.");
        }
    }

    /// <summary>Reads one reading from each line that is not blank.</summary>
    public static List<ReadingRow> ReadLines(ReadOnlySpan<byte> utf8)
    {
        var (rows, budget) = (new List<ReadingRow>(), new RowBudget());
        var line = 0;
        foreach (var range in utf8.Split((byte)'\n'))
        {
            line++;
            if (utf8[range].Trim(" \t\r"u8) is { IsEmpty: false } text)
            {
                rows.Add(ReadLine(text, rows.Count + 1, line, rows.Count > 0 ? rows[^1].Reading : null));
                budget.CountNew(rows);
            }
        }

        return rows;
    }

    private static ReadingRow ReadLine(ReadOnlySpan<byte> text, int row, int line, Reading? previous)
    {
        try
        {
            var reader = new Utf8JsonReader(text);
            reader.Read();
            var read = ReadRecord(ref reader, row, line, previous);
            reader.Read();
            return read;
        }
        catch (JsonException broken)
        {
            return new ReadingRow(row, line, null, $"The JSON on line {line} breaks at byte {broken.BytePositionInLine + 1}. Write one reading a line, like {Example}.");
        }
    }

    private static ReadingRow ReadRecord(ref Utf8JsonReader reader, int row, int line, Reading? previous)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            var problem = $"{Shown(ref reader)} is not a reading. Write one like {Example}.";
            reader.Skip();
            return new ReadingRow(row, line, null, problem);
        }

        var fields = new Fields(previous);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            try
            {
                fields.Read(ref reader);
            }
            catch (InvalidOperationException)
            {
                fields.Refuse("The record holds text that is not valid Unicode. Send it as UTF-8.");
            }

            reader.Skip();
        }

        return fields.ToRow(row, line);
    }

    private static string Shown(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartArray => "A list",
        JsonTokenType.StartObject => "An object",
        _ => Wording.Quote(Encoding.UTF8.GetString(reader.ValueSpan)),
    };

    /// <summary>The fields of one record as they are met, and its first problem.</summary>
    private struct Fields(Reading? previous)
    {
        private string? asset;
        private string? indicator;
        private DateTimeOffset? time;
        private double? value;
        private double? usage;
        private string? source;
        private string? unit;
        private string? usageUnit;
        private string? quality;
        private string? position;
        private string? problem;

        public void Refuse(string reason) => problem ??= reason;

        public void Read(ref Utf8JsonReader reader)
        {
            if (reader.ValueTextEquals("asset"u8))
            {
                Set(ref asset, Text(ref reader, "asset", previous?.Asset), "asset");
            }
            else if (reader.ValueTextEquals("indicator"u8))
            {
                Set(ref indicator, Text(ref reader, "indicator", previous?.Indicator), "indicator");
            }
            else if (reader.ValueTextEquals("time"u8))
            {
                Set(ref time, Time(ref reader), "time");
            }
            else if (reader.ValueTextEquals("value"u8))
            {
                Set(ref value, Number(ref reader, "value"), "value");
            }
            else if (reader.ValueTextEquals("usage"u8))
            {
                Set(ref usage, Number(ref reader, "usage"), "usage");
            }
            else if (reader.ValueTextEquals("source"u8))
            {
                Set(ref source, Text(ref reader, "source", previous?.Source), "source");
            }
            else if (reader.ValueTextEquals("unit"u8))
            {
                Set(ref unit, Text(ref reader, "unit", previous?.Unit), "unit");
            }
            else if (reader.ValueTextEquals("usageUnit"u8))
            {
                Set(ref usageUnit, Text(ref reader, "usageUnit", previous?.UsageUnit), "usageUnit");
            }
            else if (reader.ValueTextEquals("position"u8))
            {
                Set(ref position, Text(ref reader, "position", previous?.Position), "position");
            }
            else if (Quality.IsName(reader.GetString() ?? ""))
            {
                Set(ref quality, Text(ref reader, "quality", previous?.Quality), "quality");
            }
            else
            {
                Refuse($"{Shown(ref reader)} is not a field of a reading. Use asset, indicator, time, value, unit, usage, usageUnit, source, quality and position.");
            }
        }

        public readonly ReadingRow ToRow(int row, int line)
        {
            if (problem is null && asset is not null && indicator is not null && time is not null && (value is not null || Quality.IsBad(quality)))
            {
                var reading = new Reading(asset, indicator, time.Value, value ?? 0, usage, source is "" ? null : source)
                {
                    Unit = unit is "" ? null : unit,
                    UsageUnit = usageUnit is "" ? null : usageUnit,
                    Quality = quality,
                    Position = position is "" ? null : position,
                };
                return new ReadingRow(row, line, reading, null);
            }

            var missing = asset is null ? "asset" : indicator is null ? "indicator" : time is null ? "time" : "value";
            return new ReadingRow(row, line, null, problem ?? $"{missing}: The field is missing or null. Write a reading like {Example}.");
        }

        private void Set<T>(ref T? field, T? read, string name)
        {
            if (field is not null)
            {
                Refuse($"{name}: The field is given twice. Remove one.");
            }

            field = read;
        }

        // Neighbouring records mostly repeat their names, so the earlier string is reused.
        private string? Text(ref Utf8JsonReader reader, string name, string? likely)
        {
            reader.Read();
            if (reader.TokenType == JsonTokenType.String)
            {
                return likely is not null && reader.ValueTextEquals(likely) ? likely : reader.GetString();
            }

            if (reader.TokenType != JsonTokenType.Null)
            {
                Refuse($"{name}: {Shown(ref reader)} is not text. Put it in double quotes.");
            }

            return null;
        }

        private double? Number(ref Utf8JsonReader reader, string name)
        {
            reader.Read();
            if (reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var number) && double.IsFinite(number))
            {
                return number;
            }

            if (reader.TokenType != JsonTokenType.Null)
            {
                Refuse($"{name}: {Shown(ref reader)} is not a finite JSON number. Write it like 3.2, without quotes.");
            }

            return null;
        }

        private DateTimeOffset? Time(ref Utf8JsonReader reader)
        {
            reader.Read();
            if (reader.TokenType == JsonTokenType.String)
            {
                // The fast parser would take a time without a zone as local time.
                var hasZone = reader.ValueSpan is [.., (byte)'Z'] or [.., (byte)'+' or (byte)'-', _, _, (byte)':', _, _];
                if ((hasZone && reader.TryGetDateTimeOffset(out var parsed)) || TimeText.TryParse(reader.GetString() ?? "", out parsed, out var fault))
                {
                    return parsed;
                }

                Refuse($"time: {fault}");
            }
            else if (reader.TokenType != JsonTokenType.Null)
            {
                Refuse($"time: {Shown(ref reader)} is not a time. Write it like \"2026-03-01T08:00:00Z\".");
            }

            return null;
        }
    }
}
