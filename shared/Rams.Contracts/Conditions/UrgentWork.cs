using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;

namespace Rams.Contracts.Conditions;

/// <summary>Why a condition calls for work, whatever the policy.</summary>
internal enum Urgency
{
    MeasuredFailure,
    MeasuredMaintenance,
    EstimatedFailure,
    EstimatedMaintenance,

    /// <summary>An earlier reading reached the maintenance or failure limit, and its breach has not ended.</summary>
    OpenBreach,

    /// <summary>The last reading is worse than the estimate can explain.</summary>
    WorseReading,

    /// <summary>Restoration was called for, and the last reading contradicts that.</summary>
    BetterReading,
}

/// <summary>The one rule by which both a plan and an alert tell what a condition calls for, so that the two agree from the first moment.</summary>
internal static class UrgentWork
{
    /// <param name="measured">The zone of the last reading.</param>
    /// <param name="breach">The spell that is open, if any.</param>
    public static Urgency? Of(Indicator indicator, Zone measured, double? level, UnconfirmedReading? unconfirmed, Breach? breach)
    {
        var estimated = level is { } value ? indicator.ZoneOf(value) : Zone.Normal;
        var hasReached = breach?.Zone >= Zone.Maintenance;
        var needsRestoring = hasReached || estimated >= Zone.Maintenance;
        return measured switch
        {
            Zone.Failure => Urgency.MeasuredFailure,
            _ when hasReached && indicator.Latch is true => Urgency.OpenBreach,
            _ when unconfirmed == UnconfirmedReading.Worse && estimated < Zone.Maintenance => Urgency.WorseReading,
            Zone.Maintenance => Urgency.MeasuredMaintenance,
            _ when !needsRestoring => null,
            _ when HasImproved(unconfirmed, breach) => Urgency.BetterReading,
            _ when estimated == Zone.Failure => Urgency.EstimatedFailure,
            _ => estimated == Zone.Maintenance ? Urgency.EstimatedMaintenance : Urgency.OpenBreach,
        };
    }

    /// <summary>True where the last reading is better than the earlier ones allow, as after work that nobody recorded.</summary>
    public static bool HasImproved(UnconfirmedReading? unconfirmed, Breach? breach) => unconfirmed == UnconfirmedReading.Better || breach is { Recovering: true };

    public static PlanTask Task(this Urgency urgency) => urgency is Urgency.WorseReading or Urgency.BetterReading ? PlanTask.Confirm : PlanTask.Restore;

    /// <summary>True where the last reading passed a limit, and the indicator asks for more than that.</summary>
    public static bool AwaitsConfirmation(this Condition condition) => condition.UnconfirmedBreaches is [.., var last] && last.Time == condition.AsOf;

    /// <summary>The zone of the last reading, as far as it counts.</summary>
    public static Zone ConfirmedZone(this Condition condition) => condition.AwaitsConfirmation() ? condition.OpenBreach()?.Zone ?? Zone.Normal : condition.Zone;

    public static Breach? OpenBreach(this Condition condition) => condition.Breaches is [.., { End: null } open] ? open : null;
}
