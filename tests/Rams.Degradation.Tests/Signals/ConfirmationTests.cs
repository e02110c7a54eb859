using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Signals;

public class ConfirmationTests
{
    private static readonly Indicator Noisy = Configured with { Confirm = new Confirmation { Readings = 2, Of = 3 } };

    [Fact]
    public void One_reading_past_the_failure_limit_is_recorded_and_condemns_nothing()
    {
        var condition = Fold(Noisy, Daily(1, 1, 1, 12));

        Assert.Empty(condition.Breaches);
        Assert.Equal([new UnconfirmedBreach(Start.AddDays(3), Zone.Failure, 12)], condition.UnconfirmedBreaches);
        Assert.InRange(condition.RemainingLife.P50!.Value, 700, 1100);
    }

    [Fact]
    public void A_breach_begins_with_the_first_reading_that_makes_enough_of_the_latest()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var of = random.Next(1, 7);
            var rule = new Confirmation { Readings = random.Next(1, of + 1), Of = of };
            double[] values = [.. Enumerable.Range(0, 12).Select(_ => random.Next(2) == 0 ? 4.0 : 6)];
            bool Confirms(int day) => values[day] >= 5 && values[Math.Max(0, day + 1 - of)..(day + 1)].Count(value => value >= 5) >= rule.Readings;

            var condition = Fold(Configured with { Confirm = rule }, Daily(values));

            var expected = Enumerable.Range(0, values.Length).Where(Confirms).Select(day => (DateTimeOffset?)Start.AddDays(day)).FirstOrDefault();
            Assert.Equal(expected, condition.Breaches is [var first, ..] ? first.Start : null);
        }
    }
}
