using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;

namespace Rams.Analyses;

/// <summary>The outcome of a model: its kind's own result for programs, and a report for people.</summary>
public sealed class Analysis
{
    private readonly Func<JsonElement> toJson;
    private readonly Func<Report> describe;

    internal Analysis(string kind, JsonElement result, Report report)
        : this(kind, () => result, () => report)
    {
    }

    /// <summary>Each form is made when it is asked for, so neither may refuse the input.</summary>
    internal Analysis(string kind, Func<JsonElement> toJson, Func<Report> describe) => (Kind, this.toJson, this.describe) = (kind, toJson, describe);

    public string Kind { get; }

    public JsonElement Result => toJson();

    public Report Report => field ??= describe();

    /// <summary>Runs a model that comes from no document.</summary>
    internal static Analysis Of<TResult>(string kind, IAnalysisModel<TResult> model)
        where TResult : notnull
    {
        var result = ModelFields.At("", model.Run);
        return new Analysis(kind, ToJson(result), model.Describe(result));
    }

    internal static JsonElement ToJson(object result)
    {
        try
        {
            return JsonSerializer.SerializeToElement(result, RamsJson.Options);
        }
        catch (ArgumentException)
        {
            throw new InvalidInputException("", "These inputs give a result that is not a finite number. Check their sizes and units.");
        }
    }
}
