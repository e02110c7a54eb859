using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.BlockDiagrams;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses.Systems;

internal sealed record BlockOutcome(string Name, double Reliability, double Unreliability);

internal sealed record ComponentOutcome(string Name, double Unreliability, double Birnbaum, double ImprovementPotential, double? Criticality);

internal sealed record SystemLife(double Mean, double P10, double P50, double P90);

/// <param name="Time">At which the figures hold. Null for the long run.</param>
/// <param name="Life">Null unless every component has one.</param>
/// <param name="Components">The most critical first.</param>
internal sealed record BlockDiagramResult(
    string Unit,
    double? Time,
    double Reliability,
    double Unreliability,
    double? FailureFrequency,
    SystemLife? Life,
    IReadOnlyList<BlockOutcome> Blocks,
    IReadOnlyList<ComponentOutcome> Components,
    IReadOnlyList<ReliabilityPoint> Curve,
    IReadOnlyList<string> Repeated,
    IReadOnlyList<string> Unused);

/// <summary>A system rolled up from its components. The first block is the system.</summary>
internal sealed record BlockDiagramModel : IAnalysisModel<BlockDiagramResult>
{
    private const int MostNodes = 500_000;

    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(20);

    public required IReadOnlyList<BlockField> Blocks { get; init; }

    public required IReadOnlyList<ComponentField> Components { get; init; }

    public Quantity? MissionTime { get; init; }

    private bool IsRepaired => Components.Any(component => component.MeanDownTime is not null);

    public BlockDiagramResult Run()
    {
        try
        {
            return Run(new WorkLimits(MostNodes, MaxTime));
        }
        catch (WorkLimitException limit)
        {
            throw new InvalidInputException("blocks", $"{limit.Message} Analyse the system in parts, or as a fault tree.");
        }
    }

    public Report Describe(BlockDiagramResult result)
    {
        var (unit, good, bad) = (result.Unit, IsRepaired ? "Availability" : "Reliability", IsRepaired ? "Unavailability" : "Unreliability");
        var when = MissionTime is null ? "" : $" at {MissionTime}";
        Figure[] figures =
        [
            new(good + when, result.Reliability),
            new(bad + when, result.Unreliability),
            new("Failure frequency" + when, result.FailureFrequency, $"/{unit}"),
            new("Mean life", result.Life?.Mean, unit),
            new("10% have failed by", result.Life?.P10, unit),
            new("50% have failed by", result.Life?.P50, unit),
            new("90% have failed by", result.Life?.P90, unit),
        ];
        static IEnumerable<string> Listed(string what, IReadOnlyList<string> names) => names.Count == 0 ? [] : [$"{what}: {string.Join(", ", names.Select(Wording.Quote))}."];
        var isSmall = result.Curve.All(point => point.Unreliability < 0.1);
        var curve = PlotLine.Of(Blocks[0].Name, result.Curve, point => point.Time, point => isSmall ? point.Unreliability : point.Reliability);
        return new($"Block diagram of {Blocks[0].Name}")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables =
            [
                ReportTable.Of("Blocks" + when, result.Blocks, ("Block", row => row.Name), (good, row => row.Reliability), (bad, row => row.Unreliability)),
                ReportTable.Of(
                    "Components" + when,
                    result.Components,
                    ("Component", row => row.Name),
                    (bad, row => row.Unreliability),
                    ("Birnbaum", row => row.Birnbaum),
                    ("Improvement potential", row => row.ImprovementPotential),
                    ("Criticality", row => row.Criticality)),
            ],
            Plots = result.Curve.Count == 0 ? [] : [new("Over time", new("Time", unit), new(isSmall ? bad : good), [curve])],
            Notes = [.. Listed("In several places, and counted as one item each", result.Repeated), .. Listed("Left out, since the first block does not contain them", result.Unused)],
        };
    }

    private BlockDiagramResult Run(WorkLimits limits)
    {
        var timed = Components.Select(component => component.AnyQuantity()).FirstOrDefault(quantity => quantity is not null);
        var clock = (timed ?? MissionTime) is { } quantity ? HourClock.Of(quantity) : HourClock.Hours;
        var parts = new DiagramParts(Blocks, Components, clock);
        var mission = clock.OptionalLength(MissionTime, "missionTime");
        if (mission is null && Components.FirstOrDefault(component => component.ToLifetime(clock) is not null) is { } mortal)
        {
            throw new InvalidInputException("missionTime", $"{Wording.Quote(mortal.Name)} is not repaired, so the answer depends on the time. Give a 'missionTime', such as '1 y'.");
        }

        BlockDiagram DiagramOf(string top) => new(top, parts.Blocks, parts.Components, limits);
        var (system, time) = (DiagramOf(parts.Top), mission ?? double.PositiveInfinity);
        var failure = system.Evaluate(time);
        var horizon = timed is null ? null : mission ?? 5 * Components.Max(component => clock.OptionalLength(component.MeanDownTime, "meanDownTime"));
        return new(
            clock.Unit,
            mission,
            system.Reliability(time),
            system.Unreliability(time),

            // A fixed probability does not say how often its component fails.
            Components.Any(component => component.Reliability < 1 && !parts.Unused.Contains(component.Name)) || timed is null ? null : failure.Frequency,
            system.HasLife ? new(system.MeanLife(), system.Quantile(0.1), system.Quantile(0.5), system.Quantile(0.9)) : null,
            [.. Blocks.Select(block => block.Name).Except(parts.Unused).Select(name => (Name: name, Diagram: name == parts.Top ? system : DiagramOf(name)))
                .Select(block => new BlockOutcome(block.Name, block.Diagram.Reliability(time), block.Diagram.Unreliability(time)))],
            [.. failure.Events.OrderByDescending(item => item.ImprovementPotential).Select(item => new ComponentOutcome(item.Name, item.State.Probability, item.Birnbaum, item.ImprovementPotential, item.Criticality))],
            horizon is { } end ? [.. Curves.UpTo(end).Select(at => new ReliabilityPoint(at, system.Reliability(at), system.Unreliability(at)))] : [],
            [.. parts.Repeated],
            parts.Unused);
    }
}
