using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What an indicator's behaviour, its anomalies and the effects of maintenance on it must satisfy.</summary>
internal static class SignalRules
{
    /// <summary>The zones of this many readings fit in one number.</summary>
    private const int MaxConfirmed = 30;
    private const int MaxFactors = 8;
    private const double Largest = 1e30;

    public static void Check(Indicator indicator, FieldChecks check)
    {
        CheckConfirmation(indicator, check);
        CheckBehaviour(indicator, check);
        CheckFactors(indicator, check);
        CheckEffects(indicator, check);
    }

    private static void CheckConfirmation(Indicator indicator, FieldChecks check)
    {
        if (indicator.Confirm is { } confirm && !(confirm.Readings >= 1 && confirm.Readings <= confirm.Of && confirm.Of <= MaxConfirmed))
        {
            check.Refuse("confirm", Invariant($"{confirm.Readings} of {confirm.Of} readings cannot be counted. Write it like {{readings: 3, of: 5}}, with at most {MaxConfirmed}."));
        }
    }

    private static void CheckBehaviour(Indicator indicator, FieldChecks check)
    {
        (string Field, object? Value)[] measured =
            [("peers", indicator.Peers), ("explainedBy", indicator.ExplainedBy), ("effects", indicator.Effects), ("shortestCycle", indicator.ShortestCycle)];
        foreach (var (field, _) in measured.Where(entry => entry.Value is not null && indicator.Model?.Kind == ModelKind.Markov))
        {
            check.Refuse(field, "It applies to measurements, and not to the grades of a markov model. Remove it.");
        }

        var hasWearModel = indicator.Model is { } model && (model.Kind ?? model.Drift ?? model.Diffusion ?? model.Shape ?? (object?)model.Bands) is not null;
        if (indicator.Behaviour == Behaviour.Fluctuates && (hasWearModel || indicator.Effects is not null || indicator.ShortestCycle is not null))
        {
            check.Refuse("behaviour", "An indicator that fluctuates has no model of wear and no cycles. Remove 'behaviour', or the model, effects and shortestCycle.");
        }

        if (indicator.FalseAlarms is { IsTime: false } rate)
        {
            check.Refuse("falseAlarms", $"'{rate}' is not a rate in time. Write it like '0.02 /y'.");
        }
        else
        {
            check.Rate("falseAlarms", indicator.FalseAlarms);
        }

        if (indicator.ShortestCycle is { IsTime: false } cycle && (indicator.Clock != Clock.Usage || cycle.Unit != indicator.UsageUnit))
        {
            check.Refuse("shortestCycle", $"'{cycle}' is not on the indicator's clock. Give a time, or a usage in its usageUnit.");
        }
        else
        {
            check.Duration("shortestCycle", indicator.ShortestCycle);
        }
    }

    private static void CheckFactors(Indicator indicator, FieldChecks check)
    {
        var factors = indicator.ExplainedBy ?? [];
        if (factors.Count > MaxFactors)
        {
            check.Refuse("explainedBy", Invariant($"{factors.Count} indicators are too many. List at most {MaxFactors}."));
        }

        foreach (var (index, name) in factors.Index())
        {
            var field = Invariant($"explainedBy[{index}]");
            if (name == indicator.Name || factors.Take(index).Contains(name))
            {
                check.Refuse(field, $"{Wording.Quote(name)} is the indicator itself, or is listed twice. Remove it.");
            }
            else
            {
                check.Indicator(field, name);
            }
        }
    }

    private static void CheckEffects(Indicator indicator, FieldChecks check)
    {
        var activities = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, effect) in (indicator.Effects ?? []).Index())
        {
            var at = Invariant($"effects[{index}]");
            if ((Names.Fault(effect.Activity) ?? (activities.Add(effect.Activity.Trim()) ? null : "An earlier effect has this activity too. Give each one entry.")) is { } fault)
            {
                check.Refuse($"{at}.activity", fault);
            }

            if (effect.RestoresTo is { } level && (Math.Abs(level) > Largest || indicator.ZoneOf(level) >= Zone.Maintenance))
            {
                check.Refuse($"{at}.restoresTo", Invariant($"{level} is at or past a limit that calls for restoration. Give the level after the work."));
            }

            if (effect.LevelStep is { } step && (Math.Abs(step) > Largest || step * indicator.Direction() < 0))
            {
                check.Refuse($"{at}.levelStep", Invariant($"{step} does not lead towards the limit. Give the signed change for each restoration, or 0."));
            }

            if (effect.PaceFactor is not (null or (>= 0.1 and <= 10)))
            {
                check.Refuse($"{at}.paceFactor", Invariant($"{effect.PaceFactor} is out of range. Give 0.1 to 10, such as 1.08 for wear that is 8% faster each time."));
            }

            check.Probability($"{at}.paceCarry", effect.PaceCarry);
            CheckConsumption(indicator, effect, at, check);
        }
    }

    private static void CheckConsumption(Indicator indicator, ActivityEffect effect, string at, FieldChecks check)
    {
        var fault = effect.Consumes switch
        {
            null => null,
            not (>= 0 and <= Largest) => Invariant($"{effect.Consumes} is not an amount. Give how much the work takes, as 0 or more."),
            _ when (effect.RestoresTo ?? effect.LevelStep ?? effect.PaceFactor ?? effect.PaceCarry) is not null => "An activity restores an indicator or consumes it. Keep only one kind of field.",
            _ when indicator.Direction() == 0 => "Nothing tells which way is worse. Give the indicator limits on one side.",
            _ => null,
        };
        if (fault is not null)
        {
            check.Refuse($"{at}.consumes", fault);
        }
    }
}
