using CsCheck;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Testing;

namespace Rams.Contracts.Tests.Definitions;

public sealed class IndicatorTests
{
    private static readonly Indicator Gauge = new()
    {
        Name = "gauge",
        Upper = new Limits { Alert = 5, Maintenance = 7, Failure = 10 },
        Lower = new Limits { Maintenance = -2, Failure = -4 },
    };

    [Theory]
    [InlineData(4.999999, Zone.Normal)]
    [InlineData(5, Zone.Alert)]
    [InlineData(7, Zone.Maintenance)]
    [InlineData(10, Zone.Failure)]
    [InlineData(-1.999999, Zone.Normal)]
    [InlineData(-2, Zone.Maintenance)]
    [InlineData(-4, Zone.Failure)]
    public void Value_at_a_limit_is_a_breach(double value, Zone expected) => Assert.Equal(expected, Gauge.ZoneOf(value));

    [Fact]
    public void Zone_counts_the_limits_reached_on_either_side() => Assert.All(
        Gen.Select(Gen.Int[-10, 10].Array[3], Gen.Int[-12, 12]).Cases(500),
        example =>
        {
            var (limits, value) = (example.Item1.Order().ToArray(), example.Item2);
            var rising = new Indicator { Name = "x", Upper = new Limits { Alert = limits[0], Maintenance = limits[1], Failure = limits[2] } };
            var falling = new Indicator { Name = "x", Lower = new Limits { Alert = limits[2], Maintenance = limits[1], Failure = limits[0] } };

            Assert.Equal((Zone)limits.Count(limit => value >= limit), rising.ZoneOf(value));
            Assert.Equal((Zone)limits.Count(limit => value <= limit), falling.ZoneOf(value));
        });
}
