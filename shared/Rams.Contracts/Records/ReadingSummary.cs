namespace Rams.Contracts.Records;

/// <summary>A series thinned for drawing. Every point is a stored reading; none is an average.</summary>
/// <param name="Readings">How many readings the range holds.</param>
/// <param name="Points">In order of time: all of them where they fit, or else the first, the last, and the lowest and highest of each equal span of time.</param>
public sealed record ReadingSummary(string Asset, string Indicator, long Readings, IReadOnlyList<ReadingPoint> Points);

public sealed record ReadingPoint(DateTimeOffset Time, double Value, double? Usage);
