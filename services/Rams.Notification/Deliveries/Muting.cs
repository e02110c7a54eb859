using Rams.Contracts.Alerts;

namespace Rams.Notification.Deliveries;

internal static class Muting
{
    /// <summary>Whether the alert was shelved or out of service when it last changed.</summary>
    public static bool IsSetAside(this Alert alert) => alert.OutOfService || alert.ShelvedUntil > alert.ChangedAt;

    public static bool Notifies(this Alert change) => !change.Historic && !change.IsSetAside();
}
