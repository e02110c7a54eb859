using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Rams.Formats.Text;

namespace Rams.Formats.LineProtocol;

internal enum FieldKind
{
    Number,
    Boolean,
    Text,

    /// <summary>None of the others, such as NaN or a word without quotes.</summary>
    Unreadable,
}

internal readonly record struct Field(string Key, FieldKind Kind, double Number, string? Text = null);

/// <summary>Steps through the points of InfluxDB line protocol. It knows the syntax only, and reuses its lists from point to point.</summary>
internal ref struct LineScanner(ReadOnlySpan<byte> utf8)
{
    private const int MaxParts = 10_000;
    private const NumberStyles Float = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly SearchValues<byte> MeasurementStops = SearchValues.Create(", \\\n"u8);
    private static readonly SearchValues<byte> NameStops = SearchValues.Create(",= \\\n"u8);
    private static readonly SearchValues<byte> ValueStops = SearchValues.Create(", \r\n"u8);

    private readonly ReadOnlySpan<byte> text = utf8;
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> names = new Dictionary<string, string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
    private char[] letters = new char[64];
    private int at;
    private int counted;

    /// <summary>The line on which the point starts, from 1.</summary>
    public int Line { get; private set; } = 1;

    public string Measurement { get; private set; } = "";

    public List<(string Key, string Value)> Tags { get; } = [];

    public List<Field> Fields { get; } = [];

    public long? Timestamp { get; private set; }

    /// <summary>Why the point is not line protocol, or null.</summary>
    public string? Problem { get; private set; }

    private readonly bool AtLineEnd => text[at..] is [] or [(byte)'\n', ..] or [(byte)'\r'] or [(byte)'\r', (byte)'\n', ..];

    public bool MoveNext()
    {
        while (Skip(" \t\r\n"u8) && text[at] == '#')
        {
            at = EndOfLine(at);
        }

        if (at == text.Length)
        {
            return false;
        }

        var start = at;
        Line += text[counted..start].Count((byte)'\n');
        counted = start;
        Tags.Clear();
        Fields.Clear();
        Timestamp = null;
        Problem = ReadTags() ?? ReadFields() ?? ReadTimestamp();
        if (Problem is not null)
        {
            // An unclosed quote must not cost the lines after it.
            at = EndOfLine(start);
        }
        else if (!Utf8.IsValid(text[start..at]))
        {
            Problem = "The line is not valid UTF-8. Send it as UTF-8.";
        }

        return true;
    }

    private static string Shown(ReadOnlySpan<byte> bytes) => Wording.Quote(Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 256)]));

    private static Field? Scalar(string key, ReadOnlySpan<byte> value) => value switch
    {
        [] or [(byte)'+', ..] or [.., 0] or [.., 0, _] => null,
        [.. var digits, (byte)'i'] => long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? new Field(key, FieldKind.Number, whole) : null,
        [.. var digits, (byte)'u'] => ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? new Field(key, FieldKind.Number, count) : null,
        _ when double.TryParse(value, Float, CultureInfo.InvariantCulture, out var number) => double.IsFinite(number) ? new Field(key, FieldKind.Number, number) : null,
        _ => Encoding.UTF8.GetString(value) switch
        {
            "t" or "T" or "true" or "True" or "TRUE" => new Field(key, FieldKind.Boolean, 1),
            "f" or "F" or "false" or "False" or "FALSE" => new Field(key, FieldKind.Boolean, 0),
            _ => null,
        },
    };

    private string? ReadTags()
    {
        Measurement = ReadName(MeasurementStops, ", "u8);
        if (Measurement.Length == 0)
        {
            return "The line has no measurement. Write it like 'wear,asset=A1 value=3.2 1767225600'.";
        }

        while (Take(','))
        {
            var key = ReadName(NameStops, ",= "u8);
            var value = Take('=') ? ReadName(NameStops, ",= "u8) : "";
            if (key.Length == 0 || value.Length == 0 || Take('='))
            {
                return $"The tag {Wording.Quote(key)} is not written as key=value. Put a backslash before a comma, space or equals sign in either.";
            }

            Tags.Add((key, value));
            if (Tags.Count > MaxParts)
            {
                return $"The line has over {MaxParts:N0} tags. Leave out those that the platform does not use.";
            }
        }

        return null;
    }

    private string? ReadFields()
    {
        Skip(" "u8);
        do
        {
            var key = ReadName(NameStops, ",= "u8);
            if (key.Length == 0 || !Take('='))
            {
                return $"A field such as value=3.2 is missing{(key.Length == 0 ? "" : $" at {Wording.Quote(key)}")}. Use a decimal point, and a backslash before a space in a name.";
            }

            if (!Take('"'))
            {
                ReadScalar(key);
            }
            else if (ReadText(key) is { } problem)
            {
                return problem;
            }
        }
        while (Fields.Count <= MaxParts && Take(','));
        return Fields.Count > MaxParts ? $"The line has over {MaxParts:N0} fields. Split it." : null;
    }

    private void ReadScalar(string key)
    {
        var value = text[at..];
        value = value.IndexOfAny(ValueStops) is >= 0 and var length ? value[..length] : value;
        at += value.Length;
        Fields.Add(Scalar(key, value) ?? new Field(key, FieldKind.Unreadable, double.NaN, Encoding.UTF8.GetString(value[..Math.Min(value.Length, 256)])));
    }

    private string? ReadText(string key)
    {
        for (var start = at; at < text.Length; at++)
        {
            if (text[at] == '\\')
            {
                at++;
            }
            else if (text[at] == '"')
            {
                Fields.Add(new Field(key, FieldKind.Text, 0, Decode(text[start..at++], "\"\\"u8)));
                return null;
            }
        }

        return $"The text of the field {Wording.Quote(key)} is not closed. End it with a double quote.";
    }

    private string? ReadTimestamp()
    {
        var before = at;
        Skip(" "u8);
        if (AtLineEnd)
        {
            return null;
        }

        var end = EndOfLine(at);
        var digits = text[at..end].TrimEnd(" \t\r"u8);
        if (at == before || !long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var stamp))
        {
            return $"time: {Shown(digits)} is not a timestamp. Write a whole number after the fields, which only commas separate.";
        }

        (Timestamp, at) = (stamp, end);
        return null;
    }

    private string ReadName(SearchValues<byte> stops, ReadOnlySpan<byte> escapable)
    {
        var start = at;
        while (true)
        {
            at = text[at..].IndexOfAny(stops) is >= 0 and var offset ? at + offset : text.Length;
            if (!Take('\\'))
            {
                return Decode(text[start..at], escapable);
            }

            // As in InfluxDB, a backslash before anything else stands for itself.
            at += at < text.Length && escapable.Contains(text[at]) ? 1 : 0;
        }
    }

    // Names repeat from line to line, so each is made once.
    private string Decode(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> escapable)
    {
        if (letters.Length < bytes.Length)
        {
            letters = new char[bytes.Length * 2];
        }

        var name = letters.AsSpan(0, Encoding.UTF8.GetChars(bytes, letters));
        if (bytes.Contains((byte)'\\'))
        {
            var kept = 0;
            for (var i = 0; i < name.Length; i++)
            {
                i += name[i] == '\\' && i + 1 < name.Length && char.IsAscii(name[i + 1]) && escapable.Contains((byte)name[i + 1]) ? 1 : 0;
                name[kept++] = name[i];
            }

            name = name[..kept];
        }

        if (!names.TryGetValue(name, out var known))
        {
            known = name.ToString();
            names.Dictionary[known] = known;
        }

        return known;
    }

    private bool Take(char expected)
    {
        var found = at < text.Length && text[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    /// <returns>False at the end of the text.</returns>
    private bool Skip(ReadOnlySpan<byte> blanks)
    {
        at = text[at..].IndexOfAnyExcept(blanks) is >= 0 and var offset ? at + offset : text.Length;
        return at < text.Length;
    }

    private readonly int EndOfLine(int from) => text[from..].IndexOf((byte)'\n') is >= 0 and var offset ? from + offset : text.Length;
}
