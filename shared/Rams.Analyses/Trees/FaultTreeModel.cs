using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees;

/// <summary>How likely and how frequent a top event is, and what drives it.</summary>
internal sealed record FaultTreeModel : TreeModel, IAnalysisModel<FaultTreeResult>
{
    private const int CurveSteps = 33;

    public required string Top { get; init; }

    /// <summary>Of one occurrence of the top event. It weighs the intervals of overhauled components.</summary>
    public double? TopEventCost { get; init; }

    /// <summary>How many cut sets, and how many path sets, to list.</summary>
    public int ListedSets { get; init; } = FaultTreeStudy.DefaultListed;

    /// <param name="logic">From <see cref="TreeModel.Logic"/>.</param>
    public FaultTree Tree(TreeLogic logic) => Names().Contains(Top)
        ? ModelFields.At("", () => new FaultTree(Top, logic.Gates, logic.CommonCauses))
        : throw new InvalidInputException([Unknown("top", Top)]);

    public FaultTreeResult Run() => Run(new WorkLimits());

    public FaultTreeResult Run(WorkLimits limits)
    {
        var logic = Logic();
        var tree = Tree(logic);
        var result = FaultTreeStudy.Run(tree, tree.States(name => logic.Inputs[name], logic.Time), ListedSets, withPathSets: true, limits);
        result.Curve = MissionTime is null ? null : [.. Curve(result.Compiled, logic)];
        result.Intervals.AddRange(Intervals(result));
        result.Notes.AddRange(UnusedNote([.. tree.Events, .. tree.Gates.Select(gate => gate.Name)]));
        return result;
    }

    public Report Describe(FaultTreeResult result) => FaultTreeReport.Of(result);

    private static IEnumerable<PlotPoint> Curve(CompiledFaultTree compiled, TreeLogic logic) => Enumerable.Range(0, CurveSteps + 1)
        .Select(step => logic.Time * step / CurveSteps)
        .Select(time => new PlotPoint(time, compiled.Probability([.. compiled.Tree.States(name => logic.Inputs[name], time).Select(state => state.Probability)])));

    private IEnumerable<OverhaulInterval> Intervals(FaultTreeResult result)
    {
        var birnbaums = result.Events.ToDictionary(row => row.Importance.Name, row => row.Importance.Birnbaum);
        foreach (var (i, each) in Events.Index())
        {
            if (each.Overhaul is not { Costs: { } costs } overhaul || !birnbaums.TryGetValue(each.Name, out var birnbaum))
            {
                continue;
            }

            // A share of a member's failures acts through the common event, which is the geometric mean over the members.
            if (CommonCauses.FirstOrDefault(cause => cause.Members.Contains(each.Name)) is { } cause)
            {
                birnbaum = ((1 - cause.Beta) * birnbaum) + (cause.Beta * birnbaums[cause.Name] / cause.Members.Count);
            }

            var path = Invariant($"events[{i}].overhaul");
            var topCost = ModelFields.Amount(TopEventCost ?? throw new InvalidInputException("topEventCost", "Overhaul costs are weighed against the cost of the top event. Give it, or 0."), "topEventCost");
            var best = ModelFields.At($"{path}.costs", () => ComponentMaintenance.BestInterval(overhaul.Life(path), costs.Preventive, costs.Corrective, birnbaum, topCost));
            if (best > overhaul.Mttf.Years(path))
            {
                result.Notes.Add($"The best interval of {each.Name} exceeds its mean life, where the formula for it no longer holds. Consider running it to failure.");
            }

            yield return new OverhaulInterval(each.Name, overhaul.Interval.Days(path), best * Quantity.DaysPerYear);
        }
    }
}
