using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the <c>renewal</c> section of a class must satisfy.</summary>
public static class RenewalRules
{
    // Renewals go on for ever, so their present cost is finite only at a positive interest rate.
    private const double LeastDiscountRate = 0.0001;

    public static IEnumerable<InputProblem> Check(AssetClass definition)
    {
        if (definition.Renewal is not { } renewal)
        {
            return [];
        }

        var check = new FieldChecks(definition, "renewal");
        check.Cost("cost", renewal.Cost);
        check.Cost("setupCost", renewal.SetupCost);
        if (renewal.SetupCost > renewal.Cost)
        {
            check.Refuse("setupCost", FormattableString.Invariant($"{renewal.SetupCost} is more than the whole renewal's cost, {renewal.Cost}. The set-up is part of that cost: lower it."));
        }

        check.Required("serviceLife", renewal.ServiceLife, "Say how long a new asset lasts, such as '40 y'.");
        check.Duration("serviceLife", renewal.ServiceLife);
        check.Cost("failureCost", renewal.FailureCost);
        CheckYearlyShare(check, "discountRate", renewal.DiscountRate, LeastDiscountRate);
        foreach (var (i, name) in (renewal.Indicators ?? []).Index())
        {
            check.Indicator(Invariant($"indicators[{i}]"), name);
        }

        return [.. check.Problems, .. Check(renewal.RunningCost, "renewal.runningCost")];
    }

    public static IEnumerable<InputProblem> Check(RunningCost? cost, string path)
    {
        var check = new FieldChecks(new AssetClass(), path);
        check.Cost("firstYear", cost?.FirstYear);
        CheckYearlyShare(check, "growth", cost?.Growth, least: 0);
        check.Cost("increase", cost?.Increase?.Value);
        if (cost?.Increase is { } increase && !IsPerYear(increase))
        {
            check.Refuse("increase", $"'{increase}' is not an amount per year. Write it like '500 /y'.");
        }

        return check.Problems;
    }

    /// <summary>Checks the <c>discountRate</c> under a path.</summary>
    public static IEnumerable<InputProblem> CheckDiscountRate(Quantity? rate, string path)
    {
        var check = new FieldChecks(new AssetClass(), path);
        CheckYearlyShare(check, "discountRate", rate, least: 0);
        return check.Problems.Select(problem => problem with { Field = problem.Field.TrimStart('.') });
    }

    private static bool IsPerYear(Quantity rate) => rate is { IsRate: true, IsTime: true } && (rate with { Value = 1, IsRate = false }).InYears() == 1;

    // Only years are taken: 1% a month could mean 12% or 12.7% a year.
    private static void CheckYearlyShare(FieldChecks check, string field, Quantity? rate, double least)
    {
        if (rate is null)
        {
            return;
        }

        if (!IsPerYear(rate))
        {
            check.Refuse(field, $"'{rate}' is not a rate per year. Write 4% a year as '0.04 /y'.");
        }
        else if (rate.Value < least || rate.Value > 1)
        {
            check.Refuse(field, Invariant($"'{rate}' is out of range. Give a share from {least} to 1: 4% a year is '0.04 /y'."));
        }
    }
}
