using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What a markov model of condition grades must satisfy.</summary>
public static class GradeRules
{
    public const int MaxGrades = 30;

    private const int MaxBranches = 4;
    private const double Rounding = 1e-6;

    internal static void Check(Indicator indicator, IndicatorModel model, FieldChecks check)
    {
        if (indicator is { Upper: not null, Lower: not null })
        {
            check.Refuse("lower", "Grades worsen one way, so a markov model takes 'upper' or 'lower' limits. Remove one of them.");
        }

        if ((indicator.Upper ?? indicator.Lower)?.FailureLimit is null)
        {
            check.Refuse("upper", "A markov model needs the grade that counts as failed. Add 'upper' or 'lower' with a failure limit.");
            return;
        }

        string[] sources = [.. new (string Field, object? Value)[] { ("rates", model.Rates), ("branches", model.Branches), ("mttf", model.Mttf) }
            .Where(entry => entry.Value is not null).Select(entry => entry.Field)];
        if (sources.Length > 1)
        {
            check.Refuse($"model.{sources[1]}", $"'{sources[0]}' already sets the pace. Keep one of the two.");
        }

        if (model.Grades is not { } grades)
        {
            if (sources.Length > 0 || model.Misclassification is not null)
            {
                check.Refuse("model.grades", "Missing. List the grades from the best to the failed one, such as [9, 8, 7, 6, 5, 4].");
            }

            return;
        }

        CheckScale(indicator, grades, check);
        CheckRates(indicator, "model.rates", model.Rates, grades.Count - 1, check);
        CheckBranches(indicator, model.Branches, grades.Count - 1, check);
        CheckLife(indicator, model, check);
        if (model.Misclassification is { } matrix && matrix.Count != grades.Count)
        {
            check.Refuse("model.misclassification", Invariant($"It has {matrix.Count} rows. Give one for each of the {grades.Count} grades."));
        }

        foreach (var (index, row) in (model.Misclassification ?? []).Index().Where(entry => entry.Item.Count != grades.Count || !IsDistribution(entry.Item)))
        {
            check.Refuse(Invariant($"model.misclassification[{index}]"), Invariant($"[{string.Join(", ", row)}] does not fit. Give {grades.Count} probabilities that add up to 1."));
        }
    }

    private static void CheckScale(Indicator indicator, IReadOnlyList<double> grades, FieldChecks check)
    {
        var direction = indicator.Upper is null ? -1 : 1;
        if (grades.Count is < 2 or > MaxGrades)
        {
            check.Refuse("model.grades", Invariant($"It lists {grades.Count} grades. Give from 2 to {MaxGrades}."));
        }
        else if (grades.Zip(grades.Skip(1)).Any(pair => (pair.Second - pair.First) * direction <= 0)
            || indicator.ZoneOf(grades[^1]) != Zone.Failure || indicator.ZoneOf(grades[^2]) == Zone.Failure)
        {
            check.Refuse("model.grades", $"[{string.Join(", ", grades)}] does not fit the limits. List them from the best, so that only the last is at or past the failure limit.");
        }
    }

    private static void CheckBranches(Indicator indicator, IReadOnlyList<Branch>? branches, int steps, FieldChecks check)
    {
        if (branches is not null && (branches.Count > MaxBranches || branches.Any(branch => branch.Share == 0) || !IsDistribution([.. branches.Select(branch => branch.Share)])))
        {
            check.Refuse("model.branches", Invariant($"The shares [{string.Join(", ", branches.Select(branch => branch.Share))}] do not fit. Give up to {MaxBranches}, above 0, that add up to 1."));
        }

        foreach (var (index, branch) in (branches ?? []).Index())
        {
            CheckRates(indicator, Invariant($"model.branches[{index}].rates"), branch.Rates, steps, check);
        }
    }

    private static void CheckRates(Indicator indicator, string field, IReadOnlyList<Quantity>? rates, int steps, FieldChecks check)
    {
        if (rates is not null && rates.Count != steps)
        {
            check.Refuse(field, Invariant($"It lists {rates.Count} rates. Give {steps}: one for leaving each grade but the last."));
        }

        foreach (var (index, rate) in (rates ?? []).Index())
        {
            check.Rate(Invariant($"{field}[{index}]"), rate);
            CheckClock(indicator, Invariant($"{field}[{index}]"), rate, check);
        }
    }

    private static void CheckLife(Indicator indicator, IndicatorModel model, FieldChecks check)
    {
        foreach (var (field, value) in new[] { ("model.mttf", model.Mttf), ("model.lifeSd", model.LifeSd) })
        {
            check.Duration(field, value);
            CheckClock(indicator, field, value, check);
        }

        if (model.LifeSd is not null || model.SpeedUp is not null)
        {
            check.Required("model.mttf", model.Mttf, "'lifeSd' and 'speedUp' describe a life, so give its mean, such as '10 y'.");
        }

        if (model.SpeedUp is < 1e-3 or > 1e3)
        {
            check.Refuse("model.speedUp", Invariant($"{model.SpeedUp} is out of range. Give the last step's rate over the first's, from 0.001 to 1000."));
        }
    }

    private static void CheckClock(Indicator indicator, string field, Quantity? value, FieldChecks check)
    {
        if (value is not null && (value.Value == 0 || (indicator.Clock == Clock.Usage ? value.Unit != indicator.UsageUnit : !value.IsTime)))
        {
            check.Refuse(field, $"'{value}' does not fit the indicator's clock. Give an amount above 0 in {(indicator.Clock == Clock.Usage ? indicator.UsageUnit : "a unit of time")}.");
        }
    }

    private static bool IsDistribution(IReadOnlyList<double> shares) => shares.All(share => share >= 0) && Math.Abs(shares.Sum() - 1) <= Rounding;
}
