using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;

namespace Rams.Ingestion.Orders;

/// <summary>Checks a request for an order, and spells out its tasks.</summary>
internal static class OrderRules
{
    private const int MaxTasks = 5000;

    /// <exception cref="InvalidInputException">It has faults, each named by its field.</exception>
    public static List<OrderTask> TasksOf(OrderRequest request, Catalog catalog)
    {
        RecordRules.Refuse(HeadFault(request.ExternalId, request.Owner, request.Date, "date", request.Note) ?? RecordRules.NameFault("programme", request.Programme));
        RecordRules.Refuse(request.Tasks.Count is 0 or > MaxTasks ? $"tasks: There are {request.Tasks.Count}. Give 1 to {MaxTasks}." : null);

        var (alerts, tasks, problems) = (FindAlerts(request.Tasks, catalog), new List<OrderTask>(), new List<InputProblem>());
        foreach (var (index, asked) in request.Tasks.Index())
        {
            try
            {
                tasks.Add(TaskOf(asked, alerts, catalog));
            }
            catch (InvalidInputException invalid)
            {
                problems.AddRange(invalid.Problems.Select(problem => problem with { Field = $"tasks[{index}].{problem.Field}" }));
            }
        }

        return problems.Count == 0 ? [.. tasks.DistinctBy(task => (task.Asset, task.FailureMode, task.Task))] : throw new InvalidInputException(problems);
    }

    public static string? HeadFault(string? externalId, string? owner, DateOnly? date, string dateField, string? note) =>
        RecordRules.NameFault("externalId", externalId)
        ?? RecordRules.NameFault("owner", owner)
        ?? RecordRules.NoteFault(note)
        ?? (date?.Year is < 1900 or > 2200 ? $"{dateField}: {date:O} is too far from today. Check the year." : null);

    private static OrderTask TaskOf(OrderedTask asked, Dictionary<string, (string Asset, string Subject, AlertKind Kind)> alerts, Catalog catalog)
    {
        if (asked.Alert is { } id)
        {
            var (tag, subject, kind) = alerts.TryGetValue(id, out var alert) ? alert : throw new InvalidInputException("alert", $"{Wording.Quote(id)} is no alert of an asset. Check the id.");
            asked = asked with { Asset = tag, FailureMode = asked.FailureMode ?? subject, Task = asked.Task ?? (kind == AlertKind.Failed ? WorkTask.Repair : WorkTask.Inspect) };
        }

        var asset = catalog.RequireAsset(asked.Asset ?? throw new InvalidInputException("asset", "It is missing. Name an asset, or an alert."));
        var task = asked.Task ?? throw new InvalidInputException("task", $"It is missing. Give one of {string.Join(", ", Enum.GetValues<WorkTask>().Select(RamsJson.Name))}.");
        RecordRules.Refuse(asset.Retired is null ? null : $"asset: {Wording.Quote(asset.Tag)} is retired. Reinstate it, or leave it out.");

        var (mode, indicator) = task == WorkTask.Renew ? (null, null) : SubjectOf(asked.FailureMode, catalog.ClassOf(asset.Tag) ?? new AssetClass(), isNeeded: task.Restores());
        return new OrderTask { Asset = asset.Tag, FailureMode = mode, Indicator = indicator, Task = task, Alert = asked.Alert };
    }

    // An indicator that no failure mode names is planned under its own name.
    private static (string? Mode, string? Indicator) SubjectOf(string? name, AssetClass definition, bool isNeeded)
    {
        List<(string? Mode, string? Indicator)> subjects =
        [
            .. definition.FailureModes.Select(mode => (mode.Name, mode.Indicator)),
            .. definition.Indicators.Where(indicator => !definition.FailureModes.Any(mode => mode.Indicator == indicator.Name)).Select(indicator => (indicator.Name, indicator.Name)),
        ];
        var choices = RecordRules.Listed(subjects.Select(subject => subject.Mode ?? ""));
        if (name is null)
        {
            return subjects is [var only] ? only
                : isNeeded && subjects.Count > 0 ? throw new InvalidInputException("failureMode", $"It is missing. Say what is to be put right: {choices}.")
                : (null, null);
        }

        return subjects.Where(subject => subject.Mode == name).Concat(subjects.Where(subject => subject.Indicator == name)).ToList() is [var found, ..]
            ? found
            : throw new InvalidInputException("failureMode", $"{Wording.Quote(name)} is no failure mode or indicator of the asset. Use one of: {choices}.");
    }

    // An id is a hash, so each alert that an asset could have is tried.
    private static Dictionary<string, (string, string, AlertKind)> FindAlerts(IReadOnlyList<OrderedTask> tasks, Catalog catalog)
    {
        var asked = tasks.Where(task => task.Alert is not null).ToList();
        var ids = asked.Select(task => task.Alert).ToHashSet();
        var candidates =
            from tag in asked.TrueForAll(task => task.Asset is not null) ? asked.Select(task => task.Asset ?? "").Distinct() : catalog.Assets.Keys
            from subject in MaintenanceRules.Restorable(catalog.ClassOf(tag) ?? new AssetClass())
            from kind in Enum.GetValues<AlertKind>()
            let id = AlertIds.Of(tag, subject, kind)
            where ids.Contains(id)
            select (id, (tag, subject, kind));
        return candidates.Take(ids.Count).ToDictionary();
    }
}
