using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Notification.Plans;
using static Rams.Formats.Text.Wording;
using static Rams.Notification.Alerts.Phrases;

namespace Rams.Notification.Limits;

/// <summary>Words a limit alert: what is wrong, and how long is left or why it ended.</summary>
internal static class LimitMessage
{
    public const string NoLongerListed = "Cleared: the latest readings and limits no longer show this breach.";

    /// <summary>The plan's task, after the restriction that a failure limit brings.</summary>
    public static string Action(Condition condition, Breach spell, Indicator? indicator, PlanRow? plan)
    {
        var restriction = spell.Zone != Zone.Failure ? ""
            : indicator?.Restriction is { } text ? $"Apply the restriction now: {text.Trim().TrimEnd('.')}. "
            : $"Restrict the use of {condition.Asset} now. ";
        var closing = indicator?.Latch is true ? " The alert is latched: it stays until work is recorded, or someone closes it." : "";
        return restriction + Band(condition) + PlannedAction.For(condition, indicator, plan) + closing;
    }

    public static string Of(Condition condition, Breach spell, Indicator? indicator)
    {
        var what = $"{condition.Indicator} on {condition.Asset} measured {Amount(Shortened(spell.Value, indicator), condition)}, "
            + $"{(spell.Value == spell.Limit ? "at" : "past")} the {RamsJson.Name(spell.Zone)} limit of {Amount(spell.Limit, condition)}.";

        // The estimate is of the present, so it says nothing of a spell that is over.
        return spell.End is not null ? $"{what} {Ending(spell)}"
            : condition.OpenBreach()?.Start == spell.Start ? $"{what}{Latest(condition, spell, indicator)} {TimeLeft(condition, indicator)}"
            : what;
    }

    // Of the worst limit that the last value has reached. An alert limit restricts nothing.
    private static string Band(Condition condition) => condition.WithinLimits switch
    {
        [.., { Limit: >= Zone.Maintenance, UpTo: { } upTo } advice] => string.Create(
            CultureInfo.InvariantCulture, $"It is inside the {RamsJson.Name(advice.Limit)} limit where the {advice.Attribute} is {$"{upTo} {advice.Unit}".TrimEnd()} or less. "),
        [.., { Limit: Zone.Failure } advice] => $"It is past the failure limit at any {advice.Attribute}. ",
        _ => "",
    };

    private static string Ending(Breach spell) => spell.Closure ?? (spell.Restored ? "Cleared by maintenance." : "Cleared: the readings are back inside the limits.");

    private static string Latest(Condition condition, Breach spell, Indicator? indicator) =>
        condition.LastValue is { } last && last != spell.Value ? $" The last reading is {Amount(Shortened(last, indicator), condition)}." : "";

    private static string TimeLeft(Condition condition, Indicator? indicator)
    {
        var life = condition.RemainingLife;
        var from = Date(condition.AsOf);
        var days = condition.UsagePerDay is not null && condition.RemainingDays?.P50 is { } inDays ? $", or {Rounded(inDays)} days," : "";
        var caveat = condition.ConsumedBy is { } work ? $" That is by wear alone, and {string.Join(" or ", work)} shortens it." : "";
        return life switch
        {
            _ when condition.Behaviour == Behaviour.Fluctuates => "The indicator has no lasting trend, so there is no remaining life to give.",
            _ when indicator?.HasFailureLimit() is false => "The indicator has no failure limit, so there is no remaining life to give.",
            _ when condition.ConfirmedZone() == Zone.Failure => "No life is left.",
            _ when condition.Unconfirmed is not null => "That is far from the expected, so the remaining life is in doubt until it is measured again.",
            _ when condition.OpenBreach() is { Zone: Zone.Failure } => "No life can be counted on while this breach stands.",
            { P50: 0 } => "The estimated level is at or past the failure limit.",
            { P50: { } median, P05: { } early } =>
                $"About {Rounded(median)} {condition.ClockUnit}{days} left to the failure limit from {from} (5% chance of under {Rounded(early)} {condition.ClockUnit}).{caveat}",
            { P05: { } early } => $"The failure limit may never be reached (5% chance within {Rounded(early)} {condition.ClockUnit} from {from}).",
            _ when condition.Drift is null => "There is no estimate of the remaining life yet.",
            _ => "The failure limit is not expected to be reached on the present trend.",
        };
    }

    // A statistic has more decimals than the instrument behind it.
    private static double Shortened(double value, Indicator? indicator) =>
        indicator?.From?.Statistic is RunStatistic.Sd or RunStatistic.Mean && Math.Abs(value) >= 0.1 ? Math.Round(value, 3) : value;

    // Twelve digits keep all that an instrument gives, and drop the binary noise of a converted value.
    private static string Amount(double value, Condition condition) => string.Create(CultureInfo.InvariantCulture, $"{value:G12} {condition.Unit}").TrimEnd();
}
