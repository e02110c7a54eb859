using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the failure modes of a class must satisfy before they can be planned.</summary>
internal static class FailureModeRules
{
    public static IEnumerable<InputProblem> Check(AssetClass definition)
    {
        var problems = new List<InputProblem>();
        var names = new HashSet<string>();
        for (var i = 0; i < definition.FailureModes.Count; i++)
        {
            var path = Invariant($"failureModes[{i}]");
            if (definition.FailureModes[i] is not { } mode)
            {
                problems.Add(new InputProblem(path, "The entry is empty. Give it a name and a progression, or remove it."));
                continue;
            }

            var check = new FieldChecks(definition, path);
            if (string.IsNullOrWhiteSpace(mode.Name))
            {
                check.Refuse("name", "The name is blank. Name the failure, such as 'rail-break'.");
            }
            else if (!names.Add(mode.Name))
            {
                check.Refuse("name", $"'{mode.Name}' names an earlier failure mode too. Give each its own name.");
            }

            CheckValues(mode, check);
            CheckCompleteness(mode, check);
            CheckRelevance(mode, check);
            problems.AddRange(check.Problems);
        }

        return problems;
    }

    private static void CheckValues(FailureMode mode, FieldChecks check)
    {
        if (mode.Indicator is not null)
        {
            check.Indicator("indicator", mode.Indicator);
        }

        check.Rate("initiationRate", mode.InitiationRate);
        CheckPfInterval("pfInterval", mode.PfInterval, check);
        check.Rate("fastProgression.rate", mode.FastProgression?.Rate);
        CheckPfInterval("fastProgression.pfInterval", mode.FastProgression?.PfInterval, check);
        check.Duration("testInterval", mode.TestInterval);
        check.Probability("detection", mode.Detection);
        check.Probability("coverage", mode.Coverage);
        check.Duration("mttf", mode.Mttf);
        if (mode.Ageing is not (null or (>= 0.2 and <= 100)))
        {
            check.Refuse("ageing", Invariant($"{mode.Ageing} is not a Weibull shape. Give a number from 0.2 to 100, such as 3 for clear wear-out."));
        }

        check.Duration("safeTimeToFailure", mode.SafeTimeToFailure);
        check.SameClock("safeTimeToFailure", mode.SafeTimeToFailure, mode.Mttf, "the mttf");
        if (mode is { SafeTimeToFailure: { IsRate: false } safe, Mttf: { IsRate: false } life } && safe.IsTime == life.IsTime && safe.InDays(1) / life.InDays(1) is not (>= 1e-4 and <= 0.9))
        {
            check.Refuse("safeTimeToFailure", $"'{safe}' fits no Weibull life with the mttf '{life}'. Give the age that 99% of items outlive, from 0.01% to 90% of the mttf.");
        }

        if (mode.RateUncertainty is not (null or (>= 0 and <= 3)))
        {
            check.Refuse("rateUncertainty", Invariant($"{mode.RateUncertainty} is out of range. Give the rate's standard deviation over the rate, from 0 to 3, such as 0.5."));
        }

        check.Rate("demandRate", mode.DemandRate);
        check.Rate("constraints.failureRate", mode.Constraints?.FailureRate, mayBeZero: false);
        check.Rate("constraints.pll", mode.Constraints?.Pll, mayBeZero: false);
        check.Duration("constraints.longestInterval", mode.Constraints?.LongestInterval);
        if (mode.Constraints?.Pfd is not (null or (> 0 and <= 1)))
        {
            check.Refuse("constraints.pfd", Invariant($"{mode.Constraints?.Pfd} is not a probability that can be met. Give a number above 0 and at most 1, such as 0.001."));
        }

        check.Cost("costs.inspection", mode.Costs?.Inspection);
        check.Cost("costs.preventive", mode.Costs?.Preventive);
        check.Cost("costs.failure", mode.Costs?.Failure);
    }

    private static void CheckPfInterval(string field, PfIntervalDefinition? length, FieldChecks check)
    {
        check.Duration($"{field}.mean", length?.Mean);
        check.Duration($"{field}.sd", length?.Sd, mayBeZero: true);
        check.SameClock($"{field}.sd", length?.Sd, length?.Mean, "the mean");
    }

    private static void CheckCompleteness(FailureMode mode, FieldChecks check)
    {
        switch (mode.Progression)
        {
            case Progression.Gradual:
                check.Required("indicator", mode.Indicator, "A gradual failure mode names the indicator that shows it developing.");
                break;
            case Progression.Pf when mode.Indicator is null:
                check.Required("initiationRate", mode.InitiationRate, "Say how often a defect arises, such as '0.05 /y', or name an indicator.");
                check.Required("pfInterval", mode.PfInterval, "Give the time from defect to failure, such as {mean: 4 y, sd: 2 y}, or name an indicator.");
                check.Required("costs", mode.Costs, "Give the costs of an inspection, a preventive repair and a failure.");
                break;
            case Progression.Ageing:
                check.Required("mttf", mode.Mttf, "Give the mean time to failure without maintenance, such as '17520 h'.");
                check.Required("ageing", (object?)mode.Ageing ?? mode.SafeTimeToFailure, "Give the Weibull shape, such as 3, or safeTimeToFailure.");
                break;
            case Progression.Random:
                check.Required("mttf", mode.Mttf, "Give the mean time to failure, such as '10 y'.");
                break;
        }

        if (mode.Costs is { } costs)
        {
            if (mode.Progression is Progression.Gradual or Progression.Pf || mode.TestInterval is not null || mode is { Progression: Progression.Random, Hidden: true })
            {
                check.Required("costs.inspection", costs.Inspection, "Give the cost of one inspection or test.");
            }

            if (mode.Progression != Progression.Random)
            {
                check.Required("costs.preventive", costs.Preventive, "Give the cost of one repair or replacement made in time.");
            }

            check.Required("costs.failure", costs.Failure, "Give the cost of one failure.");
        }

        if (mode.Hidden is true && mode.Costs is not null)
        {
            check.Required("demandRate", (object?)mode.DemandRate ?? mode.Constraints, "Say how often the hidden function is called on, such as '2 /y', or give constraints.pfd.");
        }

        if (mode.Constraints is { } constraints)
        {
            check.Required("costs", mode.Costs, "A plan is the cheapest that meets the constraints, so give the costs too.");
            if (constraints.Pll is not null)
            {
                check.Required("consequences.safety", mode.Consequences?.Safety, "A tolerable PLL needs the accident that a failure may lead to.");
            }

            if (mode.Hidden is true && (constraints.Pll ?? constraints.FailureRate) is not null)
            {
                check.Required("demandRate", mode.DemandRate, "A hidden function does harm only when it is called on. Say how often, such as '2 /y'.");
            }
        }
    }

    // A field that the plan would ignore is refused, so that nobody trusts a number which played no part.
    private static void CheckRelevance(FailureMode mode, FieldChecks check)
    {
        OnlyFor("initiationRate", mode.InitiationRate, Progression.Pf, Progression.Gradual);
        OnlyFor("pfInterval", mode.PfInterval, Progression.Pf, Progression.Gradual);
        OnlyFor("mttf", mode.Mttf, Progression.Ageing, Progression.Random);
        OnlyFor("ageing", mode.Ageing, Progression.Ageing);
        OnlyFor("policy", mode.Policy, Progression.Ageing);
        OnlyFor("safeTimeToFailure", mode.SafeTimeToFailure, Progression.Ageing);
        OnlyFor("rateUncertainty", mode.RateUncertainty, Progression.Pf, Progression.Ageing, Progression.Random);
        OnlyFor("testInterval", mode.TestInterval, Progression.Gradual, Progression.Pf, Progression.Ageing);
        OnlyFor("fastProgression", mode.FastProgression, Progression.Gradual);
        if (mode is { Progression: Progression.Gradual, FastProgression: not null } && mode.IsPlannedAsPf())
        {
            check.Refuse("fastProgression", "It belongs to a model of wear, which pfInterval and initiationRate replace. Remove it or them.");
        }

        OnlyIfHidden("testInterval", mode.TestInterval);
        OnlyIfHidden("demandRate", mode.DemandRate);
        OnlyIfHidden("constraints.pfd", mode.Constraints?.Pfd);
        if (mode is { Ageing: not null, SafeTimeToFailure: not null })
        {
            check.Refuse("safeTimeToFailure", "It sets the Weibull shape, and so does 'ageing'. Keep one of the two.");
        }

        void OnlyIfHidden(string field, object? value)
        {
            if (value is not null && mode.Hidden is not true)
            {
                check.Refuse(field, "Has no meaning for an evident failure. Remove it, or add 'hidden: true'.");
            }
        }

        void OnlyFor(string field, object? value, params Progression[] progressions)
        {
            if (value is not null && !progressions.Contains(mode.Progression))
            {
                var fitting = string.Join(" or ", progressions.Select(progression => $"'{RamsJson.Name(progression)}'"));
                check.Refuse(field, $"Has no meaning for the progression '{RamsJson.Name(mode.Progression)}'. Remove it, or make the progression {fitting}.");
            }
        }
    }
}
