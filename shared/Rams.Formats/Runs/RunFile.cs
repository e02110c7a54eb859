using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Runs;

/// <summary>What a sender says of a run beside its file. It goes before what the file says.</summary>
public sealed record RunSettings
{
    public string? Line { get; init; }

    public string? Track { get; init; }

    public string? Time { get; init; }

    public string? Source { get; init; }

    public double? Usage { get; init; }

    /// <summary>Each is <c>CHANNEL=UNIT</c>.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    /// <summary>How to read a table.</summary>
    public ImportSettings Table { get; init; } = new();
}

/// <summary>A run as it was read.</summary>
/// <param name="Header">Its own list of points is empty.</param>
public sealed record RunFile(MeasurementRun Header, RunPoints Points, IReadOnlyList<string> Notes)
{
    /// <summary>Reads JSON or a table, in memory that follows the number of values and not the size of the text.</summary>
    /// <param name="file">It must seek.</param>
    /// <param name="channels">Those that some class takes. A table's other columns are left out.</param>
    /// <exception cref="InvalidInputException">The file or a setting cannot be read.</exception>
    public static RunFile Read(Stream file, RunSettings settings, IReadOnlyCollection<string> channels, long maxValues, DateTimeOffset now)
    {
        var (options, points) = (settings.Table.ToOptions(now), new RunPoints(maxValues));
        var time = ImportSettings.Time("--time", settings.Time, options);
        var read = IsJson(file) ? RunJson.Read(file, points) : RunTable.Read(file, points, options, channels, settings, time);

        var units = read.Header.Units?.ToDictionary() ?? [];
        foreach (var (channel, unit) in ImportSettings.Pairs("--unit", settings.Units, "level=cm"))
        {
            units[ValueColumns.Known(channel, points.Channels.Keys) ?? channel] = unit;
        }

        if (units.Keys.FirstOrDefault(name => !points.Channels.ContainsKey(name)) is { } stray)
        {
            throw new InvalidInputException("units", $"No point has a value named {Wording.Quote(stray)}. {Wording.Choices(stray, points.Channels.Keys)}");
        }

        var header = read.Header with
        {
            Line = ImportSettings.Given(settings.Line) ?? read.Header.Line,
            Track = ImportSettings.Given(settings.Track) ?? read.Header.Track,
            Time = time ?? read.Header.Time,
            Source = ImportSettings.Given(settings.Source) ?? read.Header.Source,
            Usage = settings.Usage ?? read.Header.Usage,
            Units = units,
        };
        return read with { Header = header };
    }

    private static bool IsJson(Stream file)
    {
        Span<byte> head = stackalloc byte[256];
        var read = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return head[..read].TrimStart("\uFEFF \t\r\n"u8) is [(byte)'{' or (byte)'[', ..];
    }
}
