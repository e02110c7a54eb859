using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Notification.Alerts;

/// <summary>Whether to tell anyone of trouble that is found.</summary>
internal enum NotifyMode
{
    Now,

    /// <summary>Once an import pauses with the trouble still there: its next batch may show that it ended long ago.</summary>
    AfterImport,

    Never,
}

/// <summary>What is true of all alerts of one asset.</summary>
internal sealed record Setting(DateTimeOffset Now, Location? Location = null, bool OutOfService = false);

/// <summary>Takes one alert through the steps of one judgement, and decides which of them are historic.</summary>
internal sealed class AlertStateMachine(AlertRow? known, Setting setting)
{
    private static readonly TimeSpan ImportPause = TimeSpan.FromSeconds(5);

    private readonly List<Alert> changes = [];
    private bool announced = known?.Announced ?? false;
    private DateTimeOffset? announceAt = known?.AnnounceAt;

    /// <summary>Null where there never was one.</summary>
    public Alert? Alert { get; private set; } = known?.Alert;

    public DateTimeOffset Through { get; set; } = known?.Through ?? default;

    /// <summary>The alert after each step.</summary>
    public IReadOnlyList<Alert> Changes => changes;

    public AlertRow? Row => Alert is null ? null : AlertRow.Of(Alert, Through, announced, announceAt);

    public DateTimeOffset Now => setting.Now;

    /// <summary>An alert that is held back for longer was held by a clock that has gone back since.</summary>
    public static DateTimeOffset LatestHold(DateTimeOffset now) => now.AddMicroseconds(Arrival.Skew) + ImportPause;

    /// <summary>Follows the asset's place and service state, and ends a shelving whose time is up.</summary>
    public void CatchUp()
    {
        if (Alert is null)
        {
            return;
        }

        var switched = Alert.OutOfService != setting.OutOfService;
        Alert = Placed(Alert);
        if (switched && Alert.Active)
        {
            Record(Alert.After(setting.OutOfService ? AlertChange.OutOfService : AlertChange.InService, setting.Now));
        }

        if (Alert.ShelvedUntil <= setting.Now)
        {
            Record(LifeCycle.Unshelve(Alert, setting.Now));
        }
    }

    /// <summary>Raises the alert, or revises it where it is active for the same cause.</summary>
    /// <inheritdoc cref="LifeCycle.HasNewCause" path="/param"/>
    public void Hold(Alert facts, NotifyMode notifyMode, DateTimeOffset? causeAt = null)
    {
        if (Alert is { Active: true } && !LifeCycle.HasNewCause(Alert, facts, causeAt))
        {
            Revise(facts, notifyMode);
        }
        else
        {
            Raise(facts, notifyMode);
        }
    }

    public void Raise(Alert facts, NotifyMode notifyMode)
    {
        announced = false;
        Tell(notifyMode);
        Record(Placed(LifeCycle.Raise(Alert, facts, setting.Now)));
    }

    public void Revise(Alert facts, NotifyMode notifyMode)
    {
        var before = Alert ?? throw new InvalidOperationException("Only an alert that was raised can be revised.");
        (Alert, var changed) = LifeCycle.Revise(before, facts, setting.Now);
        if (facts.Severity > before.Severity || (announceAt is not null && notifyMode == NotifyMode.AfterImport))
        {
            Tell(notifyMode);
        }

        if (changed)
        {
            Record(Alert);
        }
    }

    /// <param name="at">When the trouble ended, where that is not now.</param>
    public void Clear(string message, DateTimeOffset? at = null)
    {
        if (Alert is { Active: true })
        {
            announceAt = null;
            Record(LifeCycle.Clear(Alert, at ?? setting.Now, message, setting.Now));
        }
    }

    public void AnnounceIfDue()
    {
        if (Alert is not null && (announceAt <= setting.Now || announceAt > LatestHold(setting.Now)))
        {
            Tell(NotifyMode.Now);
            Record(Alert.After(AlertChange.Raised, setting.Now));
        }
    }

    private void Tell(NotifyMode notifyMode)
    {
        announced |= notifyMode == NotifyMode.Now;
        announceAt = !announced && notifyMode == NotifyMode.AfterImport ? WholeSecond(setting.Now + ImportPause) : null;
    }

    private Alert Placed(Alert alert) => alert with { Line = setting.Location?.Line, Site = setting.Location?.Site, OutOfService = setting.OutOfService };

    private void Record(Alert alert) => changes.Add(Alert = alert with { Historic = !announced });

    // The alerts of one import are then announced in a few rounds, and not one by one.
    private static DateTimeOffset WholeSecond(DateTimeOffset time) => time.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerSecond));
}
