namespace Rams.Formats.Tables;

/// <summary>What a table of records leaves unsaid.</summary>
public record TableOptions
{
    /// <summary>The asset of rows that name none.</summary>
    public string? Asset { get; init; }

    /// <summary>The zone of times and dates that state none.</summary>
    public TimeZoneInfo Zone
    {
        get => field ?? TimeZoneInfo.Utc;
        init => (field, IsZoneGiven) = (value, true);
    }

    /// <summary>Dates of six digits are judged against it.</summary>
    public DateTimeOffset Now { get; init; } = TimeProvider.System.GetUtcNow();

    /// <summary>If null, the table's dates must show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>If null, the table's numbers show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook. With <c>*</c>, all that hold data. If null, those that belong together.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line of the header. If null, it is found by its headings.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The heading of each field that has an unusual one. An empty heading leaves the field out.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The value of each field in rows that give none.</summary>
    public IReadOnlyDictionary<string, string> Defaults { get; init; } = new Dictionary<string, string>();

    /// <summary>If any, each row stands for these parts of its asset, which are tagged <c>ASSET/PART</c>.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    internal bool IsZoneGiven { get; private init; }

    /// <summary>The units that the platform counts usage in, where they are known.</summary>
    internal IReadOnlyCollection<string>? UsageUnits { get; init; }

    internal static string TagOf(string asset, string? part) => part is null ? asset : $"{asset}/{part}";

    internal string? DefaultOf(string field) => Defaults.FirstOrDefault(pair => Heading.Same(pair.Key, field) && pair.Value.Length > 0).Value;
}

/// <summary>What a table of readings leaves unsaid.</summary>
public sealed record ReadingTableOptions : TableOptions
{
    /// <summary>The indicator of rows that name none.</summary>
    public string? Indicator { get; init; }

    /// <summary>Gives times to a table that has usage but no dates.</summary>
    public UsageDating? Dating { get; init; }

    /// <summary>How a wide table's headings are made, such as <c>{part}_{indicator}</c>.</summary>
    public string? Wide { get; init; }

    /// <summary>The indicators that exist. A wide table's other columns are left out. If null, <see cref="Wide"/> takes every column of numbers.</summary>
    public IReadOnlyCollection<string>? Indicators { get; init; }

    /// <summary>Passes over a long table's rows that have no value, which are otherwise rejected.</summary>
    public bool SkipsBlanks { get; init; }

    /// <summary>Rejects totals and remarks, for a caller that cannot show the note that they were passed over. A row that was cut off looks like a remark.</summary>
    public bool RejectsAsides { get; init; }

    /// <summary>Reads the series that a column such as <c>side</c> tells apart as parts of their asset. Otherwise such a table is doubted.</summary>
    public bool SplitsSeries { get; init; }

    /// <summary>By indicator, its units in the classes that have it.</summary>
    internal ILookup<string, string>? Units { get; init; }

    /// <summary>Those of one indicator, or of all. Null where they are not known.</summary>
    internal IReadOnlyCollection<string>? UnitsOf(string? indicator) => Units is null ? null : [.. indicator is null ? Units.SelectMany(units => units) : Units[indicator]];
}
