using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Notification.Alerts;
using Rams.Notification.Plans;

namespace Rams.Notification.Limits;

/// <summary>Decides what a condition means for its limit alert. The alert ends up active exactly when a spell is open.</summary>
internal static class LimitAlerts
{
    /// <param name="condition">Null where it lists no breach.</param>
    /// <param name="plan">The indicator's that is due first.</param>
    /// <param name="notifyMode">How to tell of a spell that is open, or ended lately.</param>
    public static void Judge(AlertStateMachine machine, Condition? condition, Indicator? indicator, PlanRow? plan, NotifyMode notifyMode, DateTimeOffset now)
    {
        if (condition is null)
        {
            machine.Clear(LimitMessage.NoLongerListed);
            return;
        }

        // Late data moves, joins and splits spells, so the alert's own is found by overlap and not by its start.
        var (known, through) = (machine.Alert, machine.Through);
        var own = known is null ? null : condition.Breaches.LastOrDefault(spell => spell.Start <= through && !(spell.End < known.RaisedAt));
        if (own is null)
        {
            machine.Clear(LimitMessage.NoLongerListed);
        }
        else if (known is { Active: false } && own.End is not null)
        {
            machine.Revise(Facts(condition, own, indicator, plan), NotifyModeOf(own));
            machine.Through = own.End.Value;
        }
        else
        {
            Follow(own);
        }

        foreach (var spell in condition.Breaches.Where(spell => known is null || spell.Start > through))
        {
            Follow(spell);
        }

        void Follow(Breach spell)
        {
            machine.Hold(Facts(condition, spell with { End = null }, indicator, plan), NotifyModeOf(spell), causeAt: spell.RelapsedAt ?? spell.ReachedAt);

            // A spell that new limits began is later than the last reading.
            machine.Through = spell.End ?? (spell.Start > condition.AsOf ? spell.Start : condition.AsOf);
            if (spell.End is { } end)
            {
                machine.Clear(LimitMessage.Of(condition, spell, indicator), end);
            }
        }

        NotifyMode NotifyModeOf(Breach spell) => spell.End is null ? notifyMode : now - spell.End > Arrival.Fresh ? NotifyMode.Never : NotifyMode.Now;
    }

    private static Alert Facts(Condition condition, Breach spell, Indicator? indicator, PlanRow? plan) => new()
    {
        Id = AlertIds.Of(condition.Asset, condition.Indicator, AlertKind.Limit),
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
        Message = LimitMessage.Of(condition, spell, indicator),
        Action = spell.End is null ? LimitMessage.Action(condition, spell, indicator, plan) : null,
        Latched = indicator?.Latch is true,
        Value = spell.Value,
        Limit = spell.Limit,
        Unit = condition.Unit,
        AsOf = spell.End is null ? condition.AsOf : null,
        RaisedAt = spell.Start,
        ReceivedAt = spell.ReceivedAt,
        ClearedAt = spell.End,
    };
}
