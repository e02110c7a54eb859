using Rams.Contracts.Conditions;

namespace Rams.Planner.Assets;

/// <summary>The planner's copy of one fleet model.</summary>
internal sealed record ModelRow(string Class, string Indicator, long Revision, FleetModel Model);
