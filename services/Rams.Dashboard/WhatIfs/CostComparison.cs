using Rams.Contracts.Plans;
using Rams.Dashboard.Charts;

namespace Rams.Dashboard.WhatIfs;

internal static class CostComparison
{
    // The ends of a curve are so dear that they would flatten the part where the choice lies.
    private const double DearestShown = 3;

    /// <returns>Null where neither plan has a cost curve.</returns>
    public static Chart? Of(Plan present, Plan tried)
    {
        var (before, after) = (CurveOf(present), CurveOf(tried));
        if (before.Count + after.Count == 0)
        {
            return null;
        }

        ChartPoint[] all = [.. before, .. after, .. ChoiceOf(present), .. ChoiceOf(tried)];
        return new Chart(
            ChartAxis.OfNumbers("Interval (days)", all.Select(point => point.X).Append(0)),
            ChartAxis.OfNumbers("Cost per year", all.Select(point => point.Y).Append(0)),
            $"The yearly cost of {tried.FailureMode} at each interval, at present and with the changes.",
            [
                new("Present", ChartStyle.Line, before),
                new("What if", ChartStyle.Forecast, after),
                new("Chosen interval", ChartStyle.Point, ChoiceOf(present)),
                new("Chosen interval", ChartStyle.Point, ChoiceOf(tried)),
            ]);
    }

    private static ChartPoint[] ChoiceOf(Plan plan) => plan is { IntervalDays: { } days, CostPerYear: { } cost } ? [new(days, cost)] : [];

    private static List<ChartPoint> CurveOf(Plan plan) =>
        [.. (plan.CostCurve ?? []).Where(point => !(point.CostPerYear > DearestShown * plan.CostPerYear)).Select(point => new ChartPoint(point.IntervalDays, point.CostPerYear))];
}
