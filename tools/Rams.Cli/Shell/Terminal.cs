using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Rams.Contracts;
using Spectre.Console;

namespace Rams.Cli.Shell;

/// <summary>A command's surroundings. Results go to the output; progress, notes and errors go to the error stream.</summary>
/// <param name="Variable">Looks up an environment variable.</param>
/// <param name="IsInteractive">Whether a person watches both streams.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<string, string?> Variable, bool IsInteractive = false)
{
    private const int UnwrappedWidth = 1000;

    private static readonly JsonSerializerOptions Indented = new(RamsJson.Options)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static Terminal OfProcess() =>
        new(Console.Out, Console.Error, Environment.GetEnvironmentVariable, !Console.IsOutputRedirected && !Console.IsErrorRedirected);

    /// <summary>A variable's value, or null where it is unset or blank.</summary>
    public string? Setting(string name) => Variable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public void Line(string text = "") => Output.WriteLine(Harmless(text));

    public void Note(string text) => Error.WriteLine(Harmless(text));

    public void Json<T>(T value) => Output.WriteLine(JsonSerializer.Serialize(value, Indented));

    public void Table<T>(IEnumerable<T> items, params IReadOnlyList<Column<T>> columns)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Heading, new Style(decoration: Decoration.Bold))) { Alignment = column.IsFigure ? Justify.Right : Justify.Left });
        }

        foreach (var item in items)
        {
            table.AddRow(columns.Select(column => new Text(Harmless(column.Cell(item)?.ReplaceLineEndings(" ") ?? "-"))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = IsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!IsInteractive || console.Profile.Width <= 0)
        {
            console.Profile.Width = UnwrappedWidth;
        }

        console.Write(table);
    }

    /// <summary>Replaces the control characters by which a user's text could command the terminal.</summary>
    private static string Harmless(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? '\uFFFD' : character));
}

/// <param name="Cell">Null for a figure that does not exist.</param>
/// <param name="IsFigure">Figures are aligned to the right.</param>
internal sealed record Column<T>(string Heading, Func<T, string?> Cell, bool IsFigure = false);
