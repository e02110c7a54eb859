using MathNet.Numerics.Distributions;
using Rams.Reliability.Renewal;

namespace Rams.Reliability.Tests.Renewal;

public sealed class RenewalTests
{
    private static readonly Discounting FourPercent = new(0.04);
    private static readonly RenewalTiming Track = new(renewalCost: 2_500_000, serviceLifeYears: 50, new YearlyCost(10_000, growth: 0.1), FourPercent);

    [Fact]
    public void Life_extension_matches_Vatn_exercise_45()
    {
        var renewals = new RenewalSeries(2_500_000, intervalYears: 50, count: 5);
        var rehabilitation = new LifeExtension(
            payments: [new Payment(Years: 0, 500_000)],
            withProject: new Outlook(Years: 10, [new DueRenewals(renewals, 10)]) { Maintenance = new YearlyCost(10_000, growth: 0.1) },
            withoutProject: new Outlook(Years: 3, [new DueRenewals(renewals, 3)]) { Maintenance = new YearlyCost(30_000, growth: 0.1) });

        var appraisal = rehabilitation.Appraise(FourPercent);

        Assert.Equal(2_595_758, appraisal.WithProject, 0.5);
        Assert.Equal(2_681_584, appraisal.WithoutProject, 0.5);
        Assert.Equal(1.17165, appraisal.BenefitCostRatio, 5e-6);
    }

    [Fact]
    public void Rail_grinding_matches_Vatn_section_12_3_6()
    {
        var grinding = new ProjectAppraisal(ProjectCost: 2.2, With: new CostParts(0, 0, 0, 0), Without: new CostParts(Safety: 0.5, Punctuality: 0.6, Maintenance: 2.6, Renewals: 11));

        Assert.Equal(6.68, grinding.BenefitCostRatio, 0.005);
    }

    [Fact]
    public void A_cost_with_both_trends_matches_its_ledger_at_any_age()
    {
        var ledger = Enumerable.Range(0, 8).Sum(year => (year == 7 ? 0.5 : 1) * ((100 * Math.Pow(1.1, year + 3)) + (20 * (year + 3))) / Math.Pow(1.04, year));

        Assert.Equal(ledger, FourPercent.PresentValue(new YearlyCost(100, growth: 0.1, increase: 20).After(3), years: 7.5), 1e-9);
    }

    [Fact]
    public void A_cost_that_grows_at_the_interest_rate_keeps_its_value() =>
        Assert.Equal(750, FourPercent.PresentValue(new YearlyCost(100, growth: 0.04), years: 7.5), 1e-9);

    [Fact]
    public void Each_alternative_matches_a_ledger_kept_year_by_year()
    {
        var economicLife = Enumerable.Range(1, 50).MinBy(life => WriterState(age: 0, firstRenewal: life, life));
        var alternatives = Track.Alternatives(ageYears: 20);

        Assert.Equal(economicLife, Track.EconomicLifeYears);
        Assert.Equal(Enumerable.Range(0, 31), alternatives.Select(alternative => alternative.Years));
        Assert.All(alternatives, alternative => Assert.Equal(WriterState(20, alternative.Years, economicLife), alternative.Total, 0.01));
        Assert.Equal(economicLife - 20, alternatives.MinBy(alternative => alternative.Total)!.Years);
    }

    [Fact]
    public void An_asset_past_its_service_life_is_renewed_now() => Assert.Equal(0, Assert.Single(Track.Alternatives(ageYears: 70)).Years);

    [Fact]
    public void The_cost_of_an_uncertain_life_agrees_with_simulation()
    {
        const int Lives = 100_000;
        const int PlannedYear = 6;
        var life = new LogNormal(Math.Log(7), 0.4, new Random(3));
        var fromRenewalOn = WriterState(age: 0, firstRenewal: 0, (int)Track.EconomicLifeYears);
        var simulated = life.Samples().Take(Lives).Average(years =>
        {
            var end = Math.Min(years, PlannedYear);
            var running = Enumerable.Range(0, PlannedYear).Sum(year => Math.Clamp(end - year, 0, 1) * 10_000 * Math.Pow(1.1, 20 + year) / Math.Pow(1.04, year));
            return running + ((fromRenewalOn + (years < PlannedYear ? 900_000 : 0)) / Math.Pow(1.04, end));
        });

        var wornOutBy = ResidualLife.FromQuantiles(life.InverseCumulativeDistribution(0.05), 7, life.InverseCumulativeDistribution(0.95));
        var computed = Track.Alternatives(ageYears: 20, wornOutBy, failureCost: 900_000)[PlannedYear];

        Assert.Equal(simulated, computed.Total, 0.001 * simulated);
        Assert.Equal(life.CumulativeDistribution(PlannedYear), computed.FailureProbability, 1e-9);
    }

    [Theory]
    [InlineData(2, 5.0, 30.0, 30, 0.95)]
    [InlineData(2, 5.0, null, 1e6, 0.95)]
    [InlineData(2, null, null, 2, 0.05)]
    [InlineData(2, null, null, 1e6, 0.5)]
    [InlineData(0, 0.0, 0.0, 0.01, 1)]
    [InlineData(0, 0.0, 4.0, 0.01, 1)]
    [InlineData(0, 3.0, 4.0, 0.01, 0.5)]
    [InlineData(3, 3.0, 3.0, 2.9, 0)]
    [InlineData(3, 3.0, 3.0, 3.1, 1)]
    public void Missing_and_equal_quantiles_still_give_a_probability(double p05, double? p50, double? p95, double years, double expected) =>
        Assert.Equal(expected, ResidualLife.FromQuantiles(p05, p50, p95)(years), 1e-9);

    private static double WriterState(int age, int firstRenewal, int life)
    {
        var total = 0.0;
        for (var year = 0; year < 1000; year++, age++)
        {
            var renews = year >= firstRenewal && (year - firstRenewal) % life == 0;
            age = renews ? 0 : age;
            total += ((renews ? 2_500_000 : 0) + (10_000 * Math.Pow(1.1, age))) / Math.Pow(1.04, year);
        }

        return total;
    }
}
