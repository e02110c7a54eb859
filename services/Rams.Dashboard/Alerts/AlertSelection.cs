using Rams.Contracts.Alerts;

namespace Rams.Dashboard.Alerts;

/// <summary>The alerts that a user has chosen, as they were when chosen.</summary>
public sealed class AlertSelection
{
    private readonly Dictionary<string, Alert> chosen = [];

    // The versions that were acknowledged here. A row that has left its list is not refreshed, and must still show that.
    private readonly HashSet<(string Id, DateTimeOffset Version)> acknowledged = [];

    public IReadOnlyCollection<Alert> Alerts => chosen.Values;

    /// <summary>When the choice was last added to. An alert that got worse after that has not been seen so.</summary>
    public DateTimeOffset ChosenAt { get; private set; }

    public bool Holds(Alert alert) => chosen.ContainsKey(alert.Id);

    public bool WasAcknowledged(Alert alert) => acknowledged.Contains((alert.Id, alert.ChangedAt));

    public void Set(IEnumerable<Alert> alerts, bool isChosen, DateTimeOffset now)
    {
        ChosenAt = isChosen ? now : ChosenAt;
        foreach (var alert in alerts)
        {
            _ = isChosen ? chosen.TryAdd(alert.Id, alert) : chosen.Remove(alert.Id);
        }
    }

    public void Clear() => chosen.Clear();

    public void NoteAcknowledged(IEnumerable<Alert> alerts) => acknowledged.UnionWith(alerts.Select(alert => (alert.Id, alert.ChangedAt)));

    public void ForgetAcknowledged() => acknowledged.Clear();
}
