using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Imports;

/// <summary>An import's options as a user writes them, on the command line or in a query. Empty text counts as none.</summary>
public sealed record ImportSettings
{
    public string? Kind { get; init; }

    /// <summary>The class in which to register unknown assets.</summary>
    public string? Class { get; init; }

    /// <summary>The classes of what lies above the parts of a wide table, from the top, separated by commas.</summary>
    public string? ParentClasses { get; init; }

    public bool DryRun { get; init; }

    public string? Asset { get; init; }

    public string? Indicator { get; init; }

    /// <summary>Each is <c>FIELD=HEADING</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Each is <c>FIELD=VALUE</c>.</summary>
    public IReadOnlyList<string> Defaults { get; init; } = [];

    public string? Wide { get; init; }

    /// <summary>Names separated by commas.</summary>
    public string? Parts { get; init; }

    public string? Sheet { get; init; }

    public int? HeaderLine { get; init; }

    public string? TimeZone { get; init; }

    public string? DateOrder { get; init; }

    public string? DecimalMark { get; init; }

    public double? UsagePerDay { get; init; }

    public string? Start { get; init; }

    public string? End { get; init; }

    /// <exception cref="InvalidInputException">An option cannot be read.</exception>
    public ReadingTableOptions ToOptions(DateTimeOffset now)
    {
        var options = new ReadingTableOptions
        {
            Asset = Given(Asset),
            Indicator = Given(Indicator),
            Columns = Pairs("--column", Columns, "asset=wagon"),
            Defaults = Pairs("--set", Defaults, "activity=repair"),
            Wide = Given(Wide),
            Parts = Parts?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            Sheet = Given(Sheet),
            HeaderLine = HeaderLine,
            Now = now,
            DateOrder = Choice<DateOrder>("--date-order", DateOrder, ["dmy", "mdy", "ymd"]),
            DecimalMark = Choice<DecimalMark>("--decimal", DecimalMark, ["point", "comma"]),
        };
        if (Given(TimeZone) is { } zone)
        {
            options = options with { Zone = ZoneText.Find(zone) ?? throw new InvalidInputException("--time-zone", $"{Wording.Quote(zone)} is not a known time zone. {ZoneText.Examples}") };
        }

        return options with
        {
            Dating = (UsagePerDay, Time("--start", Start, options), Time("--end", End, options)) switch
            {
                (null, null, null) => null,
                ( > 0 and < double.MaxValue and var rate, { } first, null) => UsageDating.StartingAt(first, rate, now),
                ( > 0 and < double.MaxValue and var rate, null, { } last) => UsageDating.EndingAt(last, rate, now),
                _ => throw new InvalidInputException("", "To date rows by their usage, give --usage-per-day RATE and either --end DATE (each asset's last row) or --start DATE (usage 0)."),
            },
        };
    }

    internal TableKind? ChosenKind() => Choice<TableKind>("--kind", Kind, [.. Enum.GetValues<TableKind>().Select(RamsJson.Name)]);

    internal static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    /// <param name="names">In the order of the enum's values.</param>
    private static T? Choice<T>(string option, string? text, List<string> names)
        where T : struct, Enum => Given(text) is not { } word ? null
        : names.FindIndex(name => name.Equals(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? Enum.GetValues<T>()[index]
        : throw new InvalidInputException(option, $"{Wording.Quote(word)} is not a choice here. {Wording.Choices(word, names)}");

    internal static Dictionary<string, string> Pairs(string option, IEnumerable<string> pairs, string example)
    {
        var read = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var pair in pairs.Select(Given).OfType<string>())
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } field, var value] || !read.TryAdd(field, value))
            {
                throw new InvalidInputException(option, $"{Wording.Quote(pair)} names no field, or repeats one. Write it like {example}, once for each field.");
            }
        }

        return read;
    }

    internal static DateTimeOffset? Time(string option, string? text, TableOptions options) => Given(text) is not { } written ? null
        : TimeText.TryParse(written, options.Zone, options.DateOrder, out var time, out var problem) ? time
        : throw new InvalidInputException(option, problem);
}
