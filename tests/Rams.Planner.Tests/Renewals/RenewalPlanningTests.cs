using Rams.Contracts.Conditions;
using Rams.Planner.Plans;
using Rams.Planner.Renewals;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Renewals;

public sealed class RenewalPlanningTests
{
    // Failure is dear and the life well known, so the renewal belongs in the last two years before the median life ends.
    [Theory]
    [InlineData(12, 2036, 2037)]
    [InlineData(6, 2030, 2031)]
    [InlineData(0.2, 2026, 2026)]
    public void A_shorter_remaining_life_brings_the_renewal_forward(double years, int earliest, int latest)
    {
        var condition = Worn(3) with { RemainingLife = new Quantiles(years * 330, years * 365, years * 400) };

        var plan = RenewalPlanning.For(Facts(Rail, Model(), condition), new Planning(), Measured);

        Assert.Equal(("wear", Measured), (plan.Indicator, plan.AsOf));
        Assert.InRange(plan.BestYear!.Value, earliest, latest);
    }

    [Theory]
    [InlineData(12, 2036, 2037)]
    [InlineData(6, 2035, 2035)]
    public void The_best_year_is_never_in_the_past_however_old_the_last_reading(double years, int earliest, int latest)
    {
        var (condition, today) = (Worn(3) with { RemainingLife = new Quantiles(years * 330, years * 365, years * 400) }, Defined.AddYears(9));

        var plan = RenewalPlanning.For(Facts(Rail, Model(), condition), new Planning(), today);

        Assert.Equal((today, 2035), (plan.AsOf, plan.Alternatives[0].Year));
        Assert.InRange(plan.BestYear!.Value, earliest, latest);
    }

    [Fact]
    public void Without_running_costs_or_readings_an_asset_is_kept_for_its_service_life()
    {
        var facts = Facts(Rail with { Renewal = Rail.Renewal! with { RunningCost = null } });

        var plan = RenewalPlanning.For(facts with { Asset = facts.Asset with { Installed = Defined.AddDays(-30 * 365) } }, new Planning(), Defined);

        Assert.Equal(2036, plan.BestYear);
        Assert.Equal(100_000 * Math.Pow(1.04, -10) / (1 - Math.Pow(1.04, -40)), plan.LifeCycleCost!.Value, 1e-6);
        Assert.Equal(Enumerable.Range(2026, 11), plan.Alternatives.Select(alternative => alternative.Year));
    }

    [Fact]
    public void A_recorded_renewal_resets_the_age_and_outdates_the_condition()
    {
        var renewed = Measured.AddDays(1);

        var plan = RenewalPlanning.For(Facts(Rail, Model(), Worn(9), Work(renewed, "renewal")), new Planning(), renewed);

        Assert.Null(plan.Indicator);
        Assert.Equal(0, plan.Inputs.Single(input => input.Name == "age").Value);
    }

    [Fact]
    public void An_indicator_that_is_not_listed_does_not_end_the_life() =>
        Assert.Null(RenewalPlanning.For(Facts(Rail with { Renewal = Rail.Renewal! with { Indicators = [] } }, Model(), Worn(9)), new Planning(), Measured).Indicator);

    [Fact]
    public void A_class_without_a_renewal_section_is_told_to_add_one()
    {
        var plan = RenewalPlanning.For(Facts(Wheel), new Planning(), Measured);

        Assert.Null(plan.BestYear);
        Assert.Contains("no renewal section", plan.Reason, StringComparison.Ordinal);
    }
}
