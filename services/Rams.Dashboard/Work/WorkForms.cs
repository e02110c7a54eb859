using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Dashboard.Editing;
using Rams.Dashboard.Parts;
using Choice = Rams.Dashboard.Editing.Choice;

namespace Rams.Dashboard.Work;

/// <summary>The fields of the work pages' forms.</summary>
internal static class WorkForms
{
    public static IReadOnlyList<FormField> Order { get; } =
        [new("owner", "Owner", "a crew, machine or person"), new("date", "Date") { IsDate = true }, new("externalId", "Number", "in the maintenance system, if known"), new("note", "Note")];

    public static IReadOnlyList<FormField> Update { get; } =
    [
        new("owner", "Owner"), new("planned", "Date") { IsDate = true }, new("externalId", "Number", "in the maintenance system"),
        new("status", "Status") { Choices = [new("", "As it is"), Choice.Of(OrderStatus.Open, "Open"), Choice.Of(OrderStatus.InProgress, "In progress"), Choice.Of(OrderStatus.Cancelled, "Cancelled")] },
    ];

    public static IReadOnlyList<FormField> Completion { get; } =
    [
        new("time", "Done at", "now, if empty") { IsTime = true },
        new("finding", "Finding") { Choices = [new("", "Done as ordered"), .. Enum.GetValues<Finding>().Skip(1).Select(finding => Choice.Of(finding, Show.Words(finding)))] },
        new("activity", "Activity", "if not the usual one"), new("cost", "Cost"), new("hours", "Hours"), new("note", "Note"),
    ];

    public static IReadOnlyList<FormField> Scenario { get; } =
        [new("name", "Name"), new("budgetFactor", "Budget times", "0.8 for a fifth less"), new("capacityFactor", "Capacity times", "2 for a second machine")];

    public static IReadOnlyList<FormField> Programme(IEnumerable<AssetClass> classes) =>
    [
        new("name", "Name"), new("from", "From") { IsDate = true }, new("to", "To") { IsDate = true },
        new("class", "Class") { Choices = Choice.Among("All", classes.Select(definition => definition.Name ?? "")) }, new("line", "Line", "all, if empty"),
        new("capacity.counts", "Capacity counts") { Choices = [new("", "Restorations"), Choice.Of(CapacityUnit.Visits, "Visits or vehicles"), Choice.Of(CapacityUnit.Km, "Kilometres")] },
        new("capacity.perShift", "At most a shift"), new("capacity.perWeek", "At most a week"), new("capacity.perMonth", "At most a month"),
        new("budget", "Budget", "for each calendar year"), new("shortestLengthKm", "Shortest working length", "km"),
    ];
}

/// <summary>The commonest programme: one capacity for restorations, and one budget.</summary>
public sealed record ProgrammeForm(
    string Name, DateOnly From, DateOnly To, string? Class = null, string? Line = null, Capacity? Capacity = null, double? Budget = null, double? ShortestLengthKm = null)
{
    public ProgrammeRequest ToRequest() => new()
    {
        Name = Name,
        From = From,
        To = To,
        Class = Class,
        Line = Line,
        Capacity = Capacity is null ? [] : [Capacity with { Task = WorkTask.Restore }],
        Budgets = Budget is { } amount ? [new Budget { Amount = amount }] : [],
        ShortestLengthKm = ShortestLengthKm,
    };
}

/// <summary>An order without its tasks.</summary>
public sealed record OrderForm(string? Owner = null, DateOnly? Date = null, string? ExternalId = null, string? Note = null, WorkTask? Task = null);
