using Rams.Analyses.Renewals;

namespace Rams.Planner.Tests.Analyses;

public sealed class RenewalStudyTests
{
    private static readonly RenewalStudy Track = new(Cost: 2_500_000, ServiceLifeYears: 60, FirstYear: 10_000, Growth: 0.1, Increase: 0, DiscountRate: 0.04) { AgeYears = 10 };

    [Fact]
    public void A_dearer_renewal_comes_later_and_a_dearer_asset_goes_sooner()
    {
        var planned = Track.Alternatives().MinBy(cost => cost.Total)!.Years;

        var rows = Track.Sensitivity(thisYear: 0, planned).ToDictionary(row => (row.Input, row.Factor));

        Assert.True(rows[("cost", 0.8)].BestYear < planned && planned < rows[("cost", 1.2)].BestYear);
        Assert.True(rows[("runningCost.growth", 1.2)].BestYear < planned);
        Assert.All(rows.Values, row => Assert.Equal(row.BestYear == planned, row.Regret == 0));
        Assert.DoesNotContain(rows.Values, row => row.Input is "failureCost" or "remainingLife" or "runningCost.increase");
    }
}
