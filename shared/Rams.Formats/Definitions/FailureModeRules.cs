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
        check.Duration("pfInterval.mean", mode.PfInterval?.Mean);
        check.Duration("pfInterval.sd", mode.PfInterval?.Sd, mayBeZero: true);
        if (mode.PfInterval is { Mean: { } mean, Sd: { } sd } && !(mean.IsTime && sd.IsTime) && mean.Unit != sd.Unit)
        {
            check.Refuse("pfInterval.sd", $"'{sd}' is not on the same clock as the mean, '{mean}'. Give both as times, or both in one unit of usage.");
        }

        check.Probability("detection", mode.Detection);
        check.Probability("coverage", mode.Coverage);
        check.Duration("mttf", mode.Mttf);
        if (mode.Ageing is not (null or (> 0 and < double.PositiveInfinity)))
        {
            check.Refuse("ageing", Invariant($"{mode.Ageing} is not a Weibull shape. Give a number above 0, such as 3 for clear wear-out."));
        }

        check.Cost("costs.inspection", mode.Costs?.Inspection);
        check.Cost("costs.preventive", mode.Costs?.Preventive);
        check.Cost("costs.failure", mode.Costs?.Failure);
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
                check.Required("ageing", mode.Ageing, "Give the Weibull shape, such as 3.");
                break;
            case Progression.Random:
                check.Required("mttf", mode.Mttf, "Give the mean time to failure, such as '10 y'.");
                break;
        }

        if (mode is { Progression: Progression.Gradual or Progression.Pf, Costs: { } costs })
        {
            check.Required("costs.inspection", costs.Inspection, "Give the cost of one inspection.");
            check.Required("costs.preventive", costs.Preventive, "Give the cost of one repair made in time.");
            check.Required("costs.failure", costs.Failure, "Give the cost of one failure.");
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
