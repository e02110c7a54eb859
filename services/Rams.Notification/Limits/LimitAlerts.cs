using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Notification.Alerts;

namespace Rams.Notification.Limits;

/// <param name="Row">The alert as it now stands; null where there never was one.</param>
/// <param name="Changes">The alert after each step that led there.</param>
internal sealed record Reconciliation(AlertRow? Row, IReadOnlyList<Alert> Changes);

/// <summary>Decides what a condition means for its limit alert. The alert ends up active exactly when a spell is open and the definitions cover it.</summary>
internal static class LimitAlerts
{
    public static string IdOf(Condition condition) => AlertIds.Of(condition.Asset, condition.Indicator, AlertKind.Limit);

    public static Reconciliation Reconcile(AlertRow? known, Condition condition, Catalog catalog, DateTimeOffset now)
    {
        var steps = new Steps(known, condition, now);
        if (WhyUncovered(condition, catalog) is { } reason)
        {
            steps.Withdraw(reason);
            return steps.Outcome;
        }

        // Late data moves, joins and splits spells, so the alert's own is found by overlap and not by its start.
        var own = condition.Breaches.LastOrDefault(spell => spell.Start <= known?.Through && !(spell.End < known.Alert.RaisedAt));
        if (own is not null)
        {
            steps.Continue(own);
        }
        else
        {
            steps.Withdraw(LimitMessage.NoLongerListed);
        }

        foreach (var spell in condition.Breaches.Where(spell => known is null || spell.Start > known.Through))
        {
            steps.Begin(spell);
        }

        return steps.Outcome;
    }

    // A definition that has not arrived yet must not hide a breach.
    private static string? WhyUncovered(Condition condition, Catalog catalog) =>
        catalog.FindAsset(condition.Asset) is { } asset && asset.Class != condition.Class ? LimitMessage.Moved(asset.Class)
        : catalog.FindClass(condition.Class) is { } definition && definition.FindIndicator(condition.Indicator) is null ? LimitMessage.Dropped(condition)
        : null;

    private sealed class Steps(AlertRow? known, Condition condition, DateTimeOffset now)
    {
        private readonly List<Alert> _changes = [];
        private Alert? _alert = known?.Alert;
        private DateTimeOffset _through = known?.Through ?? default;

        public Reconciliation Outcome => new(_alert is null ? null : AlertRow.Of(_alert, _through), _changes);

        public void Begin(Breach spell)
        {
            Record(LifeCycle.Raise(_alert, Facts(spell with { End = null }), now));
            Finish(spell);
        }

        public void Continue(Breach spell)
        {
            if (_alert is null || (!_alert.Active && spell.End is null))
            {
                Begin(spell);
                return;
            }

            (_alert, var changed) = LifeCycle.Revise(_alert, Facts(_alert.Active ? spell with { End = null } : spell), now);
            if (changed)
            {
                Record(_alert);
            }

            Finish(spell);
        }

        public void Withdraw(string reason)
        {
            if (_alert is { Active: true })
            {
                Record(LifeCycle.Clear(_alert, now, reason, now));
            }
        }

        private void Finish(Breach spell)
        {
            _through = spell.End ?? condition.AsOf;
            if (spell.End is { } end && _alert is { Active: true })
            {
                Record(LifeCycle.Clear(_alert, end, LimitMessage.Of(condition, spell), now));
            }
        }

        private void Record(Alert alert) => _changes.Add(_alert = alert);

        private Alert Facts(Breach spell) => new()
        {
            Id = known?.Id ?? IdOf(condition),
            Asset = condition.Asset,
            Class = condition.Class,
            Indicator = condition.Indicator,
            Kind = AlertKind.Limit,
            Severity = spell.Zone switch
            {
                Zone.Alert => AlertSeverity.Alert,
                Zone.Maintenance => AlertSeverity.Maintenance,
                Zone.Failure => AlertSeverity.Failure,
                _ => throw new InvalidDataException($"A breach of {condition.Indicator} on {condition.Asset} is in the zone {spell.Zone}."),
            },
            Active = spell.End is null,
            Message = LimitMessage.Of(condition, spell),
            Value = spell.Value,
            Limit = spell.Limit,
            Unit = condition.Unit,
            RaisedAt = spell.Start,
            ReceivedAt = spell.ReceivedAt,
            ClearedAt = spell.End,
        };
    }
}
