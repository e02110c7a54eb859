using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Solves the fault trees and sequences of a model in one phase.</summary>
internal sealed class PsaStudy
{
    private readonly PsaModel model;
    private readonly PsaPhase phase;
    private readonly double missionHours;
    private readonly int? listedSets;
    private readonly WorkLimits limits;
    private readonly PsaExpressions expressions;
    private readonly PsaLogic logic;

    public PsaStudy(PsaModel model, PsaPhase phase, double missionHours, int? listedSets, WorkLimits limits)
    {
        (this.model, this.phase, this.missionHours, this.listedSets, this.limits) = (model, phase, missionHours, listedSets, limits);
        expressions = new PsaExpressions(model, missionHours * phase.TimeFraction);
        logic = new PsaLogic(model, phase, expressions);
    }

    /// <param name="top">The one gate to solve, or null for everything.</param>
    public void AddTo(PsaResult result, string? top)
    {
        foreach (var gate in top is null ? Tops() : [logic.GateNamed(top)])
        {
            result.FaultTrees.Add(new PsaFaultTree(phase, Solve(gate, withPathSets: listedSets is not null)));
        }

        if (top is null && model.EventTrees.All.Count + model.InitiatingEvents.All.Count > 0)
        {
            result.Sequences.AddRange(Sequences());
        }

        if (result is { FaultTrees: [], Sequences: [] })
        {
            throw new InvalidInputException("", "The model has no gate, and no event tree to start in. Add one, or give rams analyze all the files of the model.");
        }

        result.Notes.AddRange([.. Notes().Except(result.Notes)]);
    }

    // Where every gate is used by another they form a loop, which the tree then reports.
    private List<string> Tops() => logic.Tops.Count == 0 && model.Events.All.Find(each => each.Kind == "gate") is { } any ? [any.Id] : logic.Tops;

    private FaultTreeResult Solve(string top, bool withPathSets)
    {
        var (tree, states) = logic.Tree(top, limits);
        return FaultTreeStudy.Run(tree, states, listedSets ?? FaultTreeStudy.DefaultListed, withPathSets, limits);
    }

    private IEnumerable<PsaSequence> Sequences()
    {
        var order = model.Sequences.All.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        return new PsaEventTrees(model, logic.Gates, expressions).Follow().SelectMany(start => start.Sequences
            .OrderBy(paths => order[paths.Key])
            .Select(paths => Sequence(start.InitiatingEvent, start.EventTree, paths)));
    }

    // Paths that parted by formulas alone may overlap, so they are joined by "or". Those that parted by expressions exclude each other, and add up.
    private PsaSequence Sequence(string? initiatingEvent, string eventTree, IGrouping<string, PsaPath> paths)
    {
        var terms = paths.GroupBy<PsaPath, PsaAmount?>(path => path.Factor, ReferenceEqualityComparer.Instance)
            .Select(alike => (Factor: alike.Key ?? new PsaAmount(1), Logic: SolveAny(paths.Key, alike)))
            .ToList();
        var value = terms.Sum(term => term.Factor.Number * (term.Logic?.Top.Probability ?? 1));
        var isFrequency = terms[0].Factor.HasUnit;
        if (terms.Exists(term => term.Factor.HasUnit != isFrequency))
        {
            throw new InvalidInputException("", $"Only some paths to {Wording.Quote(paths.Key)} collect a frequency. Collect it in the <initial-state>.");
        }

        var cuts = terms is [{ Logic: { } only }] ? new PsaCutSets(only.CutSetCount, only.CutSets) : null;
        return new PsaSequence(phase, initiatingEvent, eventTree, paths.Key, value, isFrequency, cuts);
    }

    /// <summary>Null where no path collects a formula.</summary>
    private FaultTreeResult? SolveAny(string sequence, IEnumerable<PsaPath> paths)
    {
        if (paths.All(path => path.Formulas.IsEmpty))
        {
            return null;
        }

        var gates = logic.Gates;
        var ways = paths.Select(path => gates.Add(Gate.And(gates.Inner(sequence), path.Formulas))).ToList();
        return Solve(gates.Add(Gate.Or(gates.Inner(sequence), ways)), withPathSets: false);
    }

    private List<string> Notes()
    {
        List<string> notes = [.. expressions.Notes];
        if (expressions.UsedMissionTime)
        {
            notes.Add(Invariant($"The mission time is {missionHours:G6} h.{(phase.Name is null ? "" : " Each phase lasts its fraction of that.")}"));
        }

        if (logic.RewritesCutSets)
        {
            notes.Add("Substitutions rewrite the minimal cut sets. The probability is that of any rewritten set being present.");
        }

        return notes;
    }
}
