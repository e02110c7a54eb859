using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What consequences, risk tables, FMECA texts and set-up costs must satisfy.</summary>
public static class RiskRules
{
    private const int ConsequenceClasses = 6;
    private const double LargestAmount = 1e15;

    // Vatn's own row for accidents on the track sums to 1.0001.
    private const double LargestSum = 1.001;

    public static IEnumerable<InputProblem> Check(AssetClass definition)
    {
        var problems = new List<InputProblem>();
        foreach (var (i, mode) in definition.FailureModes.Index().Where(entry => entry.Item is not null))
        {
            var path = Invariant($"failureModes[{i}]");
            var check = new FieldChecks(definition, path);
            CheckTexts(mode, check);
            CheckSetup("setup", mode.Setup, new[] { mode.Costs?.Inspection, mode.Costs?.Preventive }.Max(), check);
            CheckSetup("restorationSetup", mode.RestorationSetup, mode.Costs?.Preventive, check);
            problems.AddRange([.. check.Problems, .. Check(mode.Consequences, $"{path}.consequences")]);
        }

        return [.. problems, .. Check(definition.Risk, "risk")];
    }

    public static IEnumerable<InputProblem> Check(Consequences? consequences, string path)
    {
        var check = new FieldChecks(new AssetClass(), path);
        if (consequences?.Safety is { } safety)
        {
            CheckSafety(safety, check);
        }

        if (consequences?.Punctuality is { } punctuality)
        {
            CheckPunctuality(punctuality, check);
        }

        return check.Problems;
    }

    public static IEnumerable<InputProblem> Check(RiskTables? tables, string path)
    {
        if (tables is null)
        {
            return [];
        }

        var check = new FieldChecks(new AssetClass(), path);
        PerClass(check, "classCosts", tables.ClassCosts, (field, cost) => check.Cost(field, cost));
        PerClass(check, "classPll", tables.ClassPll, (field, pll) => Amount(check, field, pll));
        var seen = new HashSet<TopEvent>();
        foreach (var (i, row) in (tables.TopEvents ?? []).Index())
        {
            ClassProbabilities(check, Invariant($"topEvents[{i}].classProbabilities"), row.ClassProbabilities);
            if (!seen.Add(row.TopEvent))
            {
                check.Refuse(Invariant($"topEvents[{i}].topEvent"), $"'{RamsJson.Name(row.TopEvent)}' has an earlier row too. Keep one.");
            }
        }

        check.Cost("passengerMinuteCost", tables.PassengerMinuteCost);
        check.Cost("freightKilotonneMinuteCost", tables.FreightKilotonneMinuteCost);
        Limits(check, "safetyCriticality", tables.SafetyCriticality);
        Limits(check, "punctualityCriticality", tables.PunctualityCriticality);
        return check.Problems;
    }

    private static void CheckTexts(FailureMode mode, FieldChecks check)
    {
        Text(check, "function", mode.Function);
        Text(check, "cause", mode.Cause);
        Text(check, "effects.local", mode.Effects?.Local);
        Text(check, "effects.global", mode.Effects?.Global);
        if (mode.Overhaul is not null && mode.Progression != Progression.Ageing)
        {
            check.Refuse("overhaul", $"Has no meaning for the progression '{RamsJson.Name(mode.Progression)}'. Remove it, or make the progression 'ageing'.");
        }
    }

    private static void CheckSetup(string field, Setup? setup, double? taskCost, FieldChecks check)
    {
        check.Cost($"{field}.cost", setup?.Cost);
        Text(check, $"{field}.group", setup?.Group);
        if (setup?.Cost > taskCost)
        {
            check.Refuse($"{field}.cost", Invariant($"{setup.Cost} is more than the whole task's cost, {taskCost}. The set-up is part of that cost: lower it, or raise the task's."));
        }
    }

    private static void CheckSafety(SafetyConsequence safety, FieldChecks check)
    {
        check.Probability("safety.probability", safety.Probability);
        check.Cost("safety.damage", safety.Damage);
        ClassProbabilities(check, "safety.classProbabilities", safety.ClassProbabilities);
        foreach (var (i, barrier) in (safety.Barriers ?? []).Index())
        {
            Text(check, Invariant($"safety.barriers[{i}].name"), barrier.Name);
            check.Probability(Invariant($"safety.barriers[{i}].failureProbability"), barrier.FailureProbability);
        }

        if (safety is { Probability: not null, Barriers.Count: > 0 })
        {
            check.Refuse("safety.probability", "The barriers give this probability too. Keep 'probability' or 'barriers'.");
        }
    }

    private static void CheckPunctuality(PunctualityConsequence punctuality, FieldChecks check)
    {
        Text(check, "punctuality.topEvent", punctuality.TopEvent);
        check.Probability("punctuality.probability", punctuality.Probability);
        Amount(check, "punctuality.passengerMinutes", punctuality.PassengerMinutes);
        Amount(check, "punctuality.freightKilotonneMinutes", punctuality.FreightKilotonneMinutes);
        if (punctuality.Disruption is not { } disruption)
        {
            check.Required("punctuality.passengerMinutes", punctuality.PassengerMinutes ?? punctuality.FreightKilotonneMinutes, "Give it, 'disruption' or 'freightKilotonneMinutes'.");
            return;
        }

        if (punctuality.PassengerMinutes is not null)
        {
            check.Refuse("punctuality.passengerMinutes", "The disruption gives these minutes too. Keep 'passengerMinutes' or 'disruption'.");
        }

        Time(check, "punctuality.disruption.repairTime", disruption.RepairTime);
        Time(check, "punctuality.disruption.mobilisationTime", disruption.MobilisationTime);
        Amount(check, "punctuality.disruption.passengersPerTrain", disruption.PassengersPerTrain);
        Amount(check, "punctuality.disruption.trainsPerHour", disruption.TrainsPerHour);
        Amount(check, "punctuality.disruption.lineSpeedKmh", disruption.LineSpeedKmh);
        Amount(check, "punctuality.disruption.blockLengthKm", disruption.BlockLengthKm);
        Amount(check, "punctuality.disruption.rescueFactor", disruption.RescueFactor);
        Amount(check, "punctuality.disruption.eventFactor", disruption.EventFactor);
    }

    private static void ClassProbabilities(FieldChecks check, string field, IReadOnlyList<double>? values)
    {
        PerClass(check, field, values, (place, value) => check.Probability(place, value));
        if (values?.Sum() > LargestSum && values.All(value => value <= 1))
        {
            check.Refuse(field, Invariant($"The probabilities sum to {values.Sum():G6}. An accident falls in one class at most, so keep the sum at 1 or less."));
        }
    }

    private static void PerClass(FieldChecks check, string field, IReadOnlyList<double>? values, Action<string, double> checkOne)
    {
        if (values is { Count: not ConsequenceClasses })
        {
            check.Refuse(field, Invariant($"There are {values.Count} values. Give six: minor injury, medical treatment, permanent injury, 1 death, 2 to 10 deaths, more than 10."));
            return;
        }

        foreach (var (i, value) in (values ?? []).Index())
        {
            checkOne(Invariant($"{field}[{i}]"), value);
        }
    }

    private static void Limits(FieldChecks check, string field, CriticalityLimits? limits)
    {
        if (limits is not null && !(limits.Green > 0 && limits.Green <= limits.Yellow && limits.Yellow <= limits.Red))
        {
            check.Refuse(field, Invariant($"Green {limits.Green}, yellow {limits.Yellow} and red {limits.Red} are out of order. Let them rise from above 0."));
        }
    }

    private static void Amount(FieldChecks check, string field, double? value)
    {
        if (value is not (null or (>= 0 and <= LargestAmount)))
        {
            check.Refuse(field, Invariant($"{value} is out of range. Give a number from 0 to {LargestAmount:0e0}."));
        }
    }

    private static void Time(FieldChecks check, string field, Quantity? value)
    {
        if (value is { IsTime: false })
        {
            check.Refuse(field, $"'{value}' is not a time. Write it like '90 min' or '2 h'.");
            return;
        }

        check.Duration(field, value, mayBeZero: true);
    }

    private static void Text(FieldChecks check, string field, string? text)
    {
        if (Names.FreeTextFault(text) is { } fault)
        {
            check.Refuse(field, fault);
        }
    }
}
