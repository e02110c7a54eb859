using Rams.Contracts.Api;
using Rams.Dashboard.Recording;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class EntryTextTests
{
    private static readonly DateTimeOffset Now = new(2026, 12, 1, 8, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("2,5", 2.5)]
    [InlineData(" 2.5 ", 2.5)]
    [InlineData("0.125", 0.125)]
    [InlineData("25.0000", 25)]
    [InlineData("1 435,125", 1435.125)]
    [InlineData("\u22120,3", -0.3)]
    public void A_decimal_comma_or_point_is_understood(string text, double expected) => Assert.Equal(expected, EntryText.Number("Value", text));

    [Theory]
    [InlineData("")]
    [InlineData("2 mm")]
    [InlineData("1,234.5")]
    [InlineData("2 7")]
    [InlineData("NaN")]
    public void What_is_no_plain_number_is_refused(string text) => Assert.Throws<InvalidInputException>(() => EntryText.Number("Value", text));

    [Theory]
    [InlineData("120,500")]
    [InlineData("25.000")]
    public void A_number_that_reads_two_ways_is_asked_about(string text) =>
        Assert.Contains("two ways", Assert.Throws<InvalidInputException>(() => EntryText.Number("Usage", text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_time_is_read_in_the_chosen_zone_and_none_is_now()
    {
        Assert.Equal(new DateTimeOffset(2026, 7, 1, 10, 0, 0, TimeSpan.Zero), EntryText.Time("2026-07-01T12:00", "Europe/Oslo", Now));
        Assert.Equal(Now, EntryText.Time("", "Europe/Oslo", Now));
        Assert.Throws<InvalidInputException>(() => EntryText.Time("2026-03-29T02:30", "Europe/Oslo", Now));
    }
}
