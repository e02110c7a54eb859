using System.Text.Json.Serialization;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses.Trees;

/// <param name="SmallestOrder">Null where no minimal cut set holds the event, or they are unknown.</param>
internal sealed record EventRow(EventImportance Importance, double? VeselyFussell, double Structural, int? SmallestOrder);

/// <param name="Importance">The cut set's probability over the top event's (Vatn 2007, eq. 129).</param>
internal sealed record CutSetRow(IReadOnlyList<string> Events, double Probability, double FrequencyPerYear, double? Importance);

/// <param name="BestIntervalDays">Null where overhauls never pay.</param>
internal sealed record OverhaulInterval(string Event, double IntervalDays, double? BestIntervalDays);

[JsonConverter(typeof(FaultTreeJson))]
internal sealed class FaultTreeResult(CompiledFaultTree compiled, TopEvent top)
{
    public CompiledFaultTree Compiled => compiled;

    public FaultTree Tree => compiled.Tree;

    /// <summary>With frequencies per year.</summary>
    public TopEvent Top => top;

    /// <summary>Whether any event has a frequency. Otherwise the top event has none.</summary>
    public bool HasFrequency { get; set; }

    public double? CutSetCount { get; set; }

    public double? PathSetCount { get; set; }

    /// <summary>Null where the measure is not given.</summary>
    public bool? IsVeselyFussellExact { get; set; }

    public List<CutSetRow> CutSets { get; } = [];

    public List<MinimalSet> PathSets { get; } = [];

    /// <summary>The most important first.</summary>
    public List<EventRow> Events { get; } = [];

    public List<OverhaulInterval> Intervals { get; } = [];

    /// <summary>The top probability against time in years, where there is a mission time.</summary>
    public IReadOnlyList<PlotPoint>? Curve { get; set; }

    public List<string> Notes { get; } = [];
}
