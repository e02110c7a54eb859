using Rams.Analyses.FailureData;
using Rams.Analyses.Hazop;
using Rams.Analyses.Kinds;
using Rams.Analyses.Systems;
using Rams.Analyses.Trees;
using Rams.Analyses.Trees.OpenPsa;
using Rams.Contracts.Api;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses;

/// <summary>The kinds of model that a file may name, and how each is run.</summary>
public sealed class AnalysisKinds
{
    private readonly Dictionary<string, Runner> runners;

    private AnalysisKinds(Dictionary<string, Runner> runners) => this.runners = runners;

    private delegate (object Result, Report Report) Runner(ModelDocument document, WorkLimits limits);

    /// <summary>The kinds that this library holds.</summary>
    // Lambdas, so that a kind's types are loaded only when it runs.
    public static AnalysisKinds Standard { get; } = new(new()
    {
        ["ageing"] = (document, limits) => Run<AgeingModel, PolicyResult>(document, limits),
        ["block-diagram"] = (document, limits) => Run<BlockDiagramModel, BlockDiagramResult>(document, limits),
        ["budget"] = (document, limits) => Run<BudgetModel, BudgetResult>(document, limits),
        ["dormant-redundancy"] = (document, limits) => Run<DormantModel, DormantResult>(document, limits),
        ["event-tree"] = (document, limits) => Run<EventTreeModel, EventTreeResult>(document, limits),
        ["failure-rate"] = (document, limits) => Run<RateModel, RateResult>(document, limits),
        ["fault-tree"] = (document, limits) => Run<FaultTreeModel, FaultTreeResult>(document, limits),
        ["function-test"] = (document, limits) => Run<FunctionTestModel, PolicyResult>(document, limits),
        ["grades"] = (document, limits) => Run<GradesModel, PolicyResult>(document, limits),
        ["gradual"] = (document, limits) => Run<GradualModel, PolicyResult>(document, limits),
        ["hazop"] = (document, limits) => Run<HazopModel, HazopResult>(document, limits),
        ["life"] = (document, limits) => Run<LifeModel, LifeResult>(document, limits),
        ["markov"] = (document, limits) => Run<MarkovModel, MarkovResult>(document, limits),
        ["minimal-repair"] = (document, limits) => Run<MinimalRepairModel, PolicyResult>(document, limits),
        ["operational-redundancy"] = (document, limits) => Run<OperationalModel, OperationalResult>(document, limits),
        ["packages"] = (document, limits) => Run<PackagesModel, PackagesResult>(document, limits),
        ["pf"] = (document, limits) => Run<PfModel, PolicyResult>(document, limits),
        ["project"] = (document, limits) => Run<ProjectModel, ProjectResult>(document, limits),
        ["recurrent-events"] = (document, limits) => Run<RecurrenceModel, RecurrenceResult>(document, limits),
        ["renewal"] = (document, limits) => Run<RenewalModel, RenewalResult>(document, limits),
        ["repairable-redundancy"] = (document, limits) => Run<RepairableModel, RepairableResult>(document, limits),
        ["risk"] = (document, limits) => Run<RiskModel, RiskResult>(document, limits),
    });

    /// <summary>In alphabetical order.</summary>
    public IReadOnlyCollection<string> Names => [.. runners.Keys.Order(StringComparer.Ordinal)];

    /// <exception cref="InvalidInputException">The model is faulty.</exception>
    public Analysis RunFile(string path)
    {
        using var xml = OpenPsaAnalysis.IsXml(path) ? InputFile.Open(path) : null;
        return xml is null ? Run(ModelDocument.FromFile(path), new WorkLimits()) : new OpenPsaAnalysis().Run(xml, new WorkLimits());
    }

    /// <inheritdoc cref="RunFile"/>
    /// <exception cref="WorkLimitException">Its decision diagrams outgrow the limits.</exception>
    public Analysis Run(ModelDocument document, WorkLimits limits)
    {
        ArgumentNullException.ThrowIfNull(document);
        var kind = document.KindAmong(Names);
        var (result, report) = ModelFields.At("", () => runners[kind](document, limits));
        return new Analysis(kind, Analysis.ToJson(result), report);
    }

    /// <summary>These kinds and one more.</summary>
    internal AnalysisKinds With<TModel, TResult>(string kind)
        where TModel : IAnalysisModel<TResult>
        where TResult : notnull => new(new(runners) { [kind] = Run<TModel, TResult> });

    private static (object Result, Report Report) Run<TModel, TResult>(ModelDocument document, WorkLimits limits)
        where TModel : IAnalysisModel<TResult>
        where TResult : notnull
    {
        var model = document.Read<TModel>();
        var result = model.Run(limits);
        return (result, model.Describe(result));
    }
}
