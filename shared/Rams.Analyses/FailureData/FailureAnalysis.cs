using Rams.Formats.Lives;

namespace Rams.Analyses.FailureData;

/// <summary>Runs the kinds <c>life</c> and <c>recurrent-events</c> on a table instead of a model file.</summary>
public static class FailureAnalysis
{
    /// <param name="progress">Is told what is being worked on.</param>
    /// <inheritdoc cref="AnalysisKinds.RunFile"/>
    public static Analysis Of(LifeTable table, double confidence = DataFigures.UsualConfidence, Action<string>? progress = null) => table.Systems.Count > 0
        ? Analysis.Of("recurrent-events", new RecurrenceModel { Systems = table.Systems, Unit = table.Unit, Confidence = confidence, Remarks = table.Notes })
        : Analysis.Of("life", new LifeModel { Lifetimes = table.Lifetimes, Unit = table.Unit, Confidence = confidence, Remarks = table.Notes, Progress = progress, MaxRows = int.MaxValue });
}
