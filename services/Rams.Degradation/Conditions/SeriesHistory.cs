using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>Everything recorded of one series.</summary>
/// <param name="Samples">In order of time, one for each time.</param>
/// <param name="Restorations">In order, as Unix microseconds.</param>
internal sealed record SeriesHistory(IReadOnlyList<Sample> Samples, IReadOnlyList<long> Restorations);
