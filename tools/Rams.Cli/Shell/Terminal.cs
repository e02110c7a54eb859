using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Rams.Contracts;

namespace Rams.Cli.Shell;

/// <summary>A command's surroundings. Results go to the output; progress, notes and errors go to the error stream.</summary>
/// <param name="Variable">Looks up an environment variable.</param>
/// <param name="IsInteractive">Whether a person watches both streams.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<string, string?> Variable, bool IsInteractive = false)
{
    private const int UnwrappedWidth = 1000;

    /// <summary>The names of the environment's variables.</summary>
    public IEnumerable<string> VariableNames { get; init; } = [];

    private bool ShowsBold => IsInteractive && (Setting("TERM") is not (null or "dumb") || Setting("WT_SESSION") is not null);

    public static Terminal OfProcess() =>
        new(Console.Out, Console.Error, Environment.GetEnvironmentVariable, !Console.IsOutputRedirected && !Console.IsErrorRedirected)
        {
            VariableNames = Environment.GetEnvironmentVariables().Keys.Cast<string>(),
        };

    /// <summary>A variable's value, or null where it is unset or blank.</summary>
    public string? Setting(string name) => Variable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public void Line(string text = "") => Output.WriteLine(Harmless(text));

    public void Note(string text) => Error.WriteLine(Harmless(text));

    public void Json<T>(T value) => Json(JsonSerializer.SerializeToElement(value, RamsJson.Options));

    /// <summary>Prints JSON that is already made, without starting the serializer.</summary>
    public void Json(JsonElement value)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
        {
            value.WriteTo(json);
        }

        Output.WriteLine(Encoding.UTF8.GetString(text.WrittenSpan));
    }

    public void Table<T>(IEnumerable<T> items, params IReadOnlyList<Column<T>> columns)
    {
        List<string[]> rows = [[.. columns.Select(column => CellText(column.Heading))]];
        foreach (var item in items)
        {
            rows.Add([.. columns.Select(column => CellText(column.Cell(item)))]);
        }

        var isRightAligned = new bool[columns.Count];
        for (var column = 0; column < columns.Count; column++)
        {
            isRightAligned[column] = columns[column].IsFigure;
        }

        var width = IsInteractive && Console.WindowWidth > 0 ? Console.WindowWidth : UnwrappedWidth;
        Output.Write(new TextTable(rows, isRightAligned).Render(width, ShowsBold));
    }

    private static string CellText(string? text) => Harmless(text?.ReplaceLineEndings(" ") ?? "-");

    /// <summary>Replaces the control characters by which a user's text could command the terminal.</summary>
    private static string Harmless(string text)
    {
        var characters = text.ToCharArray();
        for (var i = 0; i < characters.Length; i++)
        {
            if (char.IsControl(characters[i]) && characters[i] != '\n')
            {
                characters[i] = '\uFFFD';
            }
        }

        return new string(characters);
    }
}

/// <param name="Cell">Null for a figure that does not exist.</param>
/// <param name="IsFigure">Figures are aligned to the right.</param>
internal sealed record Column<T>(string Heading, Func<T, string?> Cell, bool IsFigure = false);
