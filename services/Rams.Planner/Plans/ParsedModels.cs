using System.Runtime.CompilerServices;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Reliability.Grades;
using Rams.Reliability.Signals;

namespace Rams.Planner.Plans;

/// <summary>Reads each fleet model's parameters once, for all the policies and assets that use it.</summary>
internal static class ParsedModels
{
    private static readonly ConditionalWeakTable<FleetModel, object?> Known = [];

    /// <returns>A <see cref="SignalModel"/> or a <see cref="GradeChain"/>; null while nothing is learned.</returns>
    public static object? Parsed(this FleetModel fleet) => Known.GetValue(fleet, Parse);

    private static object? Parse(FleetModel fleet) => fleet.Kind == ModelKind.Markov
        ? fleet.Parameters?.Deserialize<GradeChain>(RamsJson.Compact)
        : SignalModel.Read(fleet.Details, fleet.Parameters, RamsJson.Compact);
}
