using System.Globalization;
using Rams.Formats.Tables;

namespace Rams.Formats.Tests.Tables;

public class TimeTextTests
{
    private static readonly TimeZoneInfo Oslo = TimeZoneInfo.FindSystemTimeZoneById("Europe/Oslo");

    [Theory]
    [InlineData("2026-07-01T08:00:00Z", "2026-07-01T08:00:00Z")]
    [InlineData("2026-07-01t08:00:00.123456789-0330", "2026-07-01T11:30:00.1234567Z")]
    [InlineData("20260701T080000Z", "2026-07-01T08:00:00Z")]
    [InlineData("2026-07-01 08:00", "2026-07-01T06:00:00Z")]
    [InlineData("2026/1/2 12:05:00 AM", "2026-01-01T23:05:00Z")]
    [InlineData("02.01.2026 13:00", "2026-01-02T12:00:00Z")]
    public void A_time_is_read_in_its_own_zone_or_else_the_given_one(string text, string expected)
    {
        Assert.True(TimeText.TryParse(text, Oslo, order: null, out var time, out var problem), problem);
        Assert.Equal(DateTimeOffset.Parse(expected, CultureInfo.InvariantCulture), time);
    }

    [Theory]
    [InlineData("03/04/2026", "day or the month")]
    [InlineData("2026-03-29 02:30", "does not exist")]
    [InlineData("2026-10-25 02:30", "occurs twice")]
    [InlineData("0001-01-01T00:00:00+01:00", "calendar")]
    [InlineData("2026-01-01T00:00:00+99:00", "calendar")]
    [InlineData("08:00", "not a time")]
    [InlineData("1767225600", "not a time")]
    public void A_doubtful_time_is_refused_with_the_reason(string text, string reason)
    {
        Assert.False(TimeText.TryParse(text, Oslo, order: null, out _, out var problem));
        Assert.Contains(reason, problem);
    }

    [Fact]
    public void Any_time_that_dotnet_writes_reads_back()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 2000; trial++)
        {
            var written = new DateTimeOffset(DateTime.UnixEpoch.Ticks + random.NextInt64(TimeSpan.TicksPerDay * 40_000), TimeSpan.FromMinutes(random.Next(-840, 841)));

            Assert.True(TimeText.TryParse($"{written:O}", out var read, out var problem), problem);
            Assert.Equal(written, read);
        }
    }
}
