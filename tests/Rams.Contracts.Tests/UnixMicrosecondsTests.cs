using System.Globalization;
using CsCheck;
using Rams.Testing;

namespace Rams.Contracts.Tests;

public sealed class UnixMicrosecondsTests
{
    [Theory]
    [InlineData("1970-01-01T00:00:00Z", 0)]
    [InlineData("2026-01-01T01:00:00.0000019+01:00", 1_767_225_600_000_001)]
    [InlineData("1969-12-31T23:59:59.9999999Z", -1)]
    public void Counts_from_1970_in_utc(string time, long expected) =>
        Assert.Equal(expected, UnixMicroseconds.From(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)));

    [Fact]
    public void Round_trip_rounds_down_to_the_microsecond() => Assert.All(
        Gen.Long[0, DateTimeOffset.MaxValue.Ticks].Cases(1000),
        ticks => Assert.Equal(ticks - (ticks % 10), UnixMicroseconds.ToTime(UnixMicroseconds.From(new DateTimeOffset(ticks, TimeSpan.Zero))).UtcTicks));
}
