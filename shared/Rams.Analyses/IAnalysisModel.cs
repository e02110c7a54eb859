using Rams.Reliability.FaultTrees;

namespace Rams.Analyses;

/// <summary>One kind of model: a record whose properties are the fields of its file. <see cref="AnalysisKinds"/> lists the kinds.</summary>
/// <typeparam name="TResult">What programs get as JSON. A figure that does not exist is null, never infinite.</typeparam>
internal interface IAnalysisModel<TResult>
    where TResult : notnull
{
    /// <summary>Bad input throws <c>InvalidInputException</c>, or the library's <see cref="ArgumentException"/>; <see cref="ModelFields"/> helps to name the field.</summary>
    TResult Run();

    /// <summary>For a kind that builds decision diagrams, whose size its input does not bound.</summary>
    TResult Run(WorkLimits limits) => Run();

    Report Describe(TResult result);
}
