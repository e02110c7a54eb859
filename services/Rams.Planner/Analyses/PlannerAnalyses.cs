using Rams.Analyses;

namespace Rams.Planner.Analyses;

public static class PlannerAnalyses
{
    /// <summary>Every kind of model. An FMECA chooses its tasks by planning a class, so that kind lives beside the plans.</summary>
    public static AnalysisKinds Kinds { get; } = AnalysisKinds.Standard.With<FmecaModel, FmecaResult>("fmeca");
}
