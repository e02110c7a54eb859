using System.Text.Json;
using CsCheck;
using Rams.Contracts.Definitions;
using Rams.Testing;

namespace Rams.Contracts.Tests.Definitions;

public sealed class QuantityTests
{
    [Theory]
    [InlineData("4 y", 1460)]
    [InlineData("720 h", 30)]
    [InlineData("12 months", 365)]
    [InlineData(" 2W ", 14)]
    [InlineData("1.44e3 min", 1)]
    [InlineData("43200 s", 0.5)]
    [InlineData("73 /y", 0.2)]
    [InlineData("2 per hour", 48)]
    [InlineData("30000 km", 75)]
    [InlineData("0.01 /km", 4)]
    public void Converts_to_days_at_400_units_of_usage_a_day(string text, double expected) => Assert.Equal(expected, Quantity.Parse(text).InDays(400), 1e-12);

    [Theory]
    [InlineData("17520 h", 2)]
    [InlineData("1 /mo", 12)]
    public void Converts_to_years(string text, double expected) => Assert.Equal(expected, Quantity.Parse(text).InYears(), 1e-12);

    [Theory]
    [InlineData("")]
    [InlineData("4")]
    [InlineData("y")]
    [InlineData("1e5")]
    [InlineData("1,5 y")]
    [InlineData("1e999 y")]
    [InlineData("NaN y")]
    [InlineData("4 y 2 mo")]
    public void Text_that_is_not_one_number_with_a_unit_is_refused(string text) =>
        Assert.Contains($"'{text}'", Assert.Throws<FormatException>(() => Quantity.Parse(text)).Message);

    [Fact]
    public void Bare_m_is_usage_and_needs_a_rate()
    {
        var metres = Quantity.Parse("6 m");

        Assert.False(metres.IsTime);
        Assert.Throws<InvalidOperationException>(() => metres.InDays());
    }

    [Fact]
    public void Json_number_without_a_unit_is_refused() => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Quantity>("4", RamsJson.Options));

    [Fact]
    public void Any_quantity_survives_json() => Assert.All(
        Gen.Select(Gen.Double.Where(double.IsFinite), Gen.OneOf("y", "h", "km", "cycles", "e"), Gen.Bool, (value, unit, rate) => new Quantity(value, unit, rate)).Cases(500),
        quantity => Assert.Equal(quantity, JsonSerializer.Deserialize<Quantity>(JsonSerializer.Serialize(quantity, RamsJson.Options), RamsJson.Options)));
}
