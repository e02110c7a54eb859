using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using static Rams.Notification.Alerts.Phrases;

namespace Rams.Notification.Limits;

/// <summary>Words a limit alert: what is wrong, and how long is left or why it ended.</summary>
internal static class LimitMessage
{
    public const string NoLongerListed = "Cleared: the latest readings and limits no longer show this breach.";

    public static string Action(Condition condition, Breach spell, string? restriction) => spell.Zone switch
    {
        Zone.Failure when restriction is not null => $"Apply the restriction now: {restriction.Trim().TrimEnd('.')}. Then restore {condition.Asset}, and record the work.",
        Zone.Failure => $"Restrict the use of {condition.Asset} now. Then restore it, and record the work.",
        Zone.Maintenance => $"Restore {condition.Asset} before it reaches the failure limit, and record the work.",
        _ => $"Watch {condition.Asset}, and plan its restoration.",
    };

    public static string Of(Condition condition, Breach spell)
    {
        var what = $"{condition.Indicator} on {condition.Asset} measured {Amount(spell.Value, condition)}, "
            + $"{(spell.Value == spell.Limit ? "at" : "past")} the {RamsJson.Name(spell.Zone)} limit of {Amount(spell.Limit, condition)}.";

        // The estimate is of the present, so it says nothing of a spell that is over.
        return spell.End is not null ? $"{what} {(spell.Restored ? "Cleared by maintenance." : "Cleared: the readings are back inside the limits.")}"
            : condition.Breaches is [.., { End: null } open] && open.Start == spell.Start ? $"{what}{Latest(condition, spell)} {TimeLeft(condition)}"
            : what;
    }

    private static string Latest(Condition condition, Breach spell) =>
        condition.LastValue is { } last && last != spell.Value ? $" The last reading is {Amount(last, condition)}." : "";

    private static string TimeLeft(Condition condition)
    {
        var life = condition.RemainingLife;
        var from = Date(condition.AsOf);
        var days = condition.UsagePerDay is not null && condition.RemainingDays?.P50 is { } inDays ? $", or {Rounded(inDays)} days," : "";
        return life switch
        {
            _ when condition.Zone == Zone.Failure => "No life is left.",
            { P50: 0 } => "The estimated level is at or past the failure limit.",
            { P50: { } median, P05: { } early } =>
                $"About {Rounded(median)} {condition.ClockUnit}{days} left to the failure limit from {from} (5% chance of under {Rounded(early)} {condition.ClockUnit}).",
            { P05: { } early } => $"The failure limit may never be reached (5% chance within {Rounded(early)} {condition.ClockUnit} from {from}).",
            _ when condition.Drift is null => "There is no estimate of the remaining life yet.",
            _ => "The failure limit is not expected to be reached on the present trend.",
        };
    }

    // Twelve digits keep all that an instrument gives, and drop the binary noise of a converted value.
    private static string Amount(double value, Condition condition) => string.Create(CultureInfo.InvariantCulture, $"{value:G12} {condition.Unit}").TrimEnd();
}
