using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;

namespace Rams.Degradation.Calibration;

/// <summary>All that turns the readings of one indicator of a class into conditions.</summary>
/// <param name="RestoredBy">The names by which maintenance restores the indicator: its own, and those of the failure modes it shows.</param>
internal sealed record SeriesRules(Indicator Indicator, IReadOnlyList<string> RestoredBy, FleetModel Model)
{
    public bool IsRestoredBy(IEnumerable<string> names) => names.Any(RestoredBy.Contains);
}
