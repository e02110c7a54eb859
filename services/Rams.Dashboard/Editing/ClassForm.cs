using Rams.Contracts.Definitions;

namespace Rams.Dashboard.Editing;

/// <summary>Which fields of a class the forms show.</summary>
internal static class ClassForm
{
    public const string Indicators = "indicators";
    public const string FailureModes = "failureModes";

    public static IReadOnlyList<string> Sides { get; } = ["upper", "lower"];

    public static IEnumerable<FormField> Heading(bool exists) => [new("name", "Class name") { IsFixed = exists }, new("description", "Description")];

    public static IEnumerable<FormField> Indicator(Draft draft, string at) =>
    [
        new("name", "Indicator name"),
        new("unit", "Unit", "such as mm"),
        new("range.min", "Least possible value", "lower readings are rejected"),
        new("range.max", "Greatest possible value", "higher readings are rejected"),
        new("latch", "A limit alert clears")
        {
            Choices = [new(draft[$"{at}.latch"] == "false" ? "false" : "", "When readings return"), new("true", "Only by work, or by hand")],
        },
        new("behaviour", "Over time it")
        {
            Choices = [new("", "Does as its readings show"), Choice.Of(Behaviour.Wears, "Wears"), Choice.Of(Behaviour.Fluctuates, "Only fluctuates")],
        },
        new("peers", "For anomalies, compare with")
        {
            Choices = [new("", "Its own baseline"), Choice.Of(Peers.Site, "Its site"), Choice.Of(Peers.Parent, "Its parent's parts"), Choice.Of(Peers.Class, "Its class")],
        },
        new("clock", "Wears with") { Choices = [Choice.Of(Clock.Time, "Time"), Choice.Of(Clock.Usage, "Usage")] },
        new("usageUnit", "Usage unit", "such as km or cycles") { Applies = draft[$"{at}.clock"] == "usage" },
    ];

    /// <param name="side"><c>upper</c> or <c>lower</c>.</param>
    public static IEnumerable<FormField> Limits(Draft draft, string at, string side)
    {
        var (name, unit) = (side == "upper" ? "Upper" : "Lower", draft[$"{at}.unit"]);
        return [new($"{side}.alert", $"{name} alert limit", unit), new($"{side}.maintenance", $"{name} maintenance limit", unit), new($"{side}.failure", $"{name} failure limit", unit)];
    }

    public static IEnumerable<FormField> FailureMode(Draft draft, string at) =>
    [
        new("name", "Failure mode name"),
        new("progression", "Progression")
        {
            Choices =
            [
                Choice.Of(Progression.Gradual, "Gradual wear"), Choice.Of(Progression.Pf, "Defect, then failure (PF)"),
                Choice.Of(Progression.Ageing, "Ageing"), Choice.Of(Progression.Random, "Random"),
            ],
        },
        new("indicator", "Shown by indicator") { Choices = Choice.Among("None", draft.Items(Indicators).Select(item => draft[$"{item}.name"])), Applies = GivesWarning(draft, at) },
        new("hidden", "Failure is") { Choices = [new(draft[$"{at}.hidden"] == "false" ? "false" : "", "Evident"), new("true", "Hidden")] },
    ];

    public static IEnumerable<FormField> Course(Draft draft, string at)
    {
        var progression = draft[$"{at}.progression"];
        return
        [
            new("initiationRate", "Defect rate", "such as 0.05 /y") { Applies = progression == "pf" },
            new("pfInterval.mean", "PF interval, mean", "such as 4 y") { Applies = progression == "pf" },
            new("pfInterval.sd", "PF interval, standard deviation", "such as 2 y") { Applies = progression == "pf" },
            new("detection", "Detection probability", "0 to 1 per inspection; blank is 1") { Applies = GivesWarning(draft, at) },
            new("mttf", "Mean time to failure", "such as 10 y") { Applies = progression is "ageing" or "random" },
            new("ageing", "Weibull shape", "such as 3") { Applies = progression == "ageing" },
            new("demandRate", "Demand rate", "such as 2 /y") { Applies = IsHidden(draft, at) },
        ];
    }

    public static IEnumerable<FormField> Costs() =>
    [
        new("costs.inspection", "Inspection cost", "per inspection or test"),
        new("costs.preventive", "Preventive cost", "per repair made in time"),
        new("costs.failure", "Failure cost", "per failure, without consequences"),
    ];

    public static IEnumerable<FormField> Constraints(Draft draft, string at) =>
    [
        new("constraints.longestInterval", "Longest interval", "such as 1 y"),
        new("constraints.failureRate", "Tolerable failure rate", "such as 0.001 /y"),
        new("constraints.pll", "Tolerable loss of life", "such as 1e-5 /y") { Applies = draft[$"{at}.consequences.safety"].Length > 0 },
        new("constraints.pfd", "Tolerable failure on demand", "probability, 0 to 1") { Applies = IsHidden(draft, at) },
    ];

    public static void AddIndicator(Draft draft) => draft[$"{draft.Add(Indicators)}.clock"] = "time";

    public static void AddFailureMode(Draft draft)
    {
        var (at, indicators) = (draft.Add(FailureModes), draft.Items(Indicators));
        draft[$"{at}.progression"] = indicators.Count > 0 ? "gradual" : "pf";
        draft[$"{at}.indicator"] = indicators is [var only] ? draft[$"{only}.name"] : "";
    }

    private static bool GivesWarning(Draft draft, string at) => draft[$"{at}.progression"] is "gradual" or "pf";

    private static bool IsHidden(Draft draft, string at) => draft[$"{at}.hidden"] == "true";
}
