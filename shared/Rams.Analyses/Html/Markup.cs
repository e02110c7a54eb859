using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Rams.Analyses.Html;

/// <summary>How a report writes texts and numbers.</summary>
internal static class Markup
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    /// <summary>Safe both between tags and inside a quoted attribute.</summary>
    public static string Text(string? text) => Encoder.Encode(text ?? "");

    public static string Text(Cell cell) => cell.Text is { } text ? Text(text) : cell.Number is { } number && double.IsFinite(number) ? Number(number) : "–";

    /// <summary>Four significant digits, or all the whole ones. A probability just short of one keeps the digits that tell it from one.</summary>
    public static string Number(double value) => value switch
    {
        0 => "0",
        > 0.999 and < 1 => Write(value, $"F{Math.Min(15, 2 - (int)Math.Floor(Math.Log10(1 - value)))}").TrimEnd('0').TrimEnd('.'),
        _ => Write(value, Math.Abs(value) switch { < 1e-4 or >= 1e15 => "0.###e0", >= 1000 => "N0", _ => "G4" }),
    };

    public static string Write(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
