using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Notification.Alerts;
using Rams.Notification.Limits;
using Rams.Notification.Plans;
using Rams.Notification.Series;
using Rams.Notification.Systems;

namespace Rams.Notification.Judging;

/// <summary>Judges all alerts of one asset together, since one may stand in for another. Judging the same facts again changes nothing.</summary>
internal sealed class AssetCase
{
    private static readonly AlertKind[] SeriesKinds = [AlertKind.Limit, AlertKind.Forecast, AlertKind.FastProgression, AlertKind.Anomaly, AlertKind.Silent, AlertKind.Clock];

    private readonly Catalog catalog;
    private readonly AssetEntry? asset;
    private readonly Setting setting;
    private readonly IReadOnlyList<PlanRow> plans;
    private readonly Dictionary<(string? Subject, AlertKind Kind), AlertStateMachine> machines;

    public AssetCase(string tag, IEnumerable<AlertRow> alerts, IReadOnlyList<PlanRow> plans, bool outOfService, Catalog catalog, DateTimeOffset now)
    {
        (this.catalog, this.plans, asset) = (catalog, plans, catalog.FindEntry(tag));
        setting = new Setting(now, asset?.Definition.Location, outOfService);
        machines = alerts.ToDictionary(row => (row.Alert.FailureMode ?? row.Indicator, row.Kind), row => new AlertStateMachine(row, row.Alert.System is null ? setting : SystemAlerts.SettingOf(row.Alert, now)));
        foreach (var machine in machines.Values)
        {
            machine.CatchUp();
        }
    }

    private bool IsRetired => asset?.Definition.Retired is not null;

    private string Retired => asset?.Definition.Successor() is { } tag ? $"Cleared: the asset is now called {tag}, and its alerts go by that tag." : "Cleared: the asset is retired.";

    /// <param name="inBulk">True where the series has just changed by other than one new reading.</param>
    /// <returns>When to judge the series again.</returns>
    public DateTimeOffset? Judge(SeriesRow series, bool inBulk)
    {
        // Its condition under the class's new name is on its way.
        if (!IsRetired && catalog.FindClass(series.Class)?.Successor() is not null)
        {
            return null;
        }

        if (WhyUncovered(series) is { } reason)
        {
            Array.ForEach(SeriesKinds, kind => Of(series.Indicator, kind).Clear(reason));
            return null;
        }

        var now = setting.Now;
        var indicator = (asset is null ? catalog.FindClass(series.Class) : catalog.ClassOf(asset.Tag))?.FindIndicator(series.Indicator);
        var notifyMode = inBulk && now - series.AsOf > Arrival.Fresh ? NotifyMode.AfterImport : NotifyMode.Now;
        var (limit, forecast) = (Of(series.Indicator, AlertKind.Limit), Of(series.Indicator, AlertKind.Forecast));
        var plan = plans.FirstFor(series.Indicator);
        LimitAlerts.Judge(limit, series.Breached, indicator, plan, notifyMode, now);
        TrendAlerts.JudgeProgression(Of(series.Indicator, AlertKind.FastProgression), series, plan, notifyMode);
        AnomalyAlerts.Judge(Of(series.Indicator, AlertKind.Anomaly), series, plan, notifyMode);
        var silentAt = SilenceAlerts.Judge(Of(series.Indicator, AlertKind.Silent), series, indicator, now);
        var lapsesAt = ClockAlerts.Judge(Of(series.Indicator, AlertKind.Clock), series, now);
        DateTimeOffset? replannedBy = null;
        if (limit.Alert is { Active: true, Severity: AlertSeverity.Failure })
        {
            forecast.Clear("Cleared: the failure limit is reached, and the limit alert takes over.");
        }
        else
        {
            replannedBy = TrendAlerts.JudgeForecast(forecast, series, indicator, plan, notifyMode, now);
        }

        return new[] { silentAt, lapsesAt, replannedBy }.Min();
    }

    /// <summary>Judges the plans, once every series is judged.</summary>
    public IEnumerable<AlertStateMachine> Conclude()
    {
        foreach (var plan in IsRetired ? [] : plans)
        {
            if (plan.Topic == PlanTopic.Plan)
            {
                PlanAlerts.JudgeRisk(Of(plan.FailureMode, AlertKind.Risk), plan);
                PlanAlerts.JudgeFailure(Of(plan.FailureMode, AlertKind.Failed), plan);
            }
            else
            {
                var limit = machines.GetValueOrDefault((plan.Indicator, AlertKind.Limit))?.Alert;
                PlanAlerts.JudgeOverdue(Of(plan.FailureMode, AlertKind.Overdue), plan, limit, asset?.FirstDefined ?? setting.Now);
            }
        }

        foreach (var machine in machines.Values)
        {
            if (IsRetired && machine.Alert?.System is null)
            {
                machine.Clear(Retired);
            }

            machine.AnnounceIfDue();
        }

        return machines.Values;
    }

    private AlertStateMachine Of(string subject, AlertKind kind) =>
        machines.TryGetValue((subject, kind), out var machine) ? machine : machines[(subject, kind)] = new AlertStateMachine(null, setting);

    // Degradation says nothing of a series that a definition leaves behind. A definition that has not arrived yet must not hide a breach.
    private string? WhyUncovered(SeriesRow series) =>
        IsRetired ? Retired
        : series.IsRemoved() ? $"Cleared: every reading of {series.Indicator} was voided."
        : asset is not null && asset.Class != series.Class ? $"Cleared: the asset moved to the class {asset.Class}, whose limits now apply."
        : catalog.FindClass(series.Class) is { } definition && definition.FindIndicator(series.Indicator) is null
            ? $"Cleared: the class {series.Class} no longer has the indicator {series.Indicator}."
        : null;
}
