namespace Rams.Contracts.Conditions;

/// <summary>How many measured assets of one class on one line have their worst last value in each zone.</summary>
internal sealed record ZoneCounts(string Class, string? Line, int Normal, int Alert, int Maintenance, int Failure);

/// <summary>One indicator along a line, month by month.</summary>
/// <param name="Choices">All that is measured there, that with the worst zone first.</param>
/// <param name="Months">Each by its first day.</param>
/// <param name="Forecasts">How many of the last months lie ahead.</param>
internal sealed record ConditionMap(
    MappedIndicator? Shown, string? Unit, IReadOnlyList<MappedIndicator> Choices, IReadOnlyList<DateOnly> Months, int Forecasts, IReadOnlyList<MapColumn> Columns);

internal sealed record MappedIndicator(string Class, string Indicator);

/// <param name="Cells">One for each month; null where nothing is known.</param>
internal sealed record MapColumn(double FromKm, double ToKm, IReadOnlyList<MapCell?> Cells);

/// <summary>The worst value of a stretch in a month.</summary>
/// <param name="Margin">Its distance from the last limit, which is negative beyond that. Null without limits.</param>
internal sealed record MapCell(string Asset, double Value, Zone Zone, double? Margin);

/// <summary>The estimate of one asset of a class.</summary>
internal sealed record PeerEstimate(string Asset, double Level, double? Drift);
