using System.Text;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Tables;

namespace Rams.Formats.Tests.Imports;

public sealed class WrittenTimeTests
{
    private static readonly ImportSettings OneSeries = new() { Asset = "A", Indicator = "gap" };

    private readonly MemoryTarget target = new("gap");

    private List<string> Times => [.. target.Records.Cast<Reading>().Select(reading => $"{reading.Time:yyyy-MM-dd HH:mm}")];

    [Theory]
    [InlineData("time (GMT+02:00),value\n2026-07-01 08:30,1")]
    [InlineData("time [UTC+2],value\n2026-07-01 08:30,1")]
    [InlineData("time (+02:00),value\n2026-07-01 08:30,1")]
    [InlineData("time (CEST),value\n2026-07-01 08:30,1")]
    [InlineData("Timestamp UTC-04:30,value\n2026-07-01 02:00,1")]
    [InlineData("\"Date Time, GMT+02:00\",value\n2026-07-01 08:30,1")]
    [InlineData("time,value\nCEST,mm\n2026-07-01 08:30,1")]
    [InlineData("Time zone: Europe/Oslo\ntime,value\n2026-07-01 08:30,1")]
    [InlineData("time,timezone,value\n2026-07-01 08:30,Europe/Oslo,1")]
    [InlineData("time,UTC offset,value\n2026-07-01 08:30,2,1")]
    [InlineData("time,value\n2026-07-01 08:30 CEST,1")]
    [InlineData("Local time (Oslo),value\n2026-07-01 08:30,1")]
    [InlineData("UTC offset: +02:00\ntime,value\n2026-07-01 08:30,1")]
    [InlineData("time,value,zone\n2026-07-01 08:30,1,Europe/Oslo")]
    [InlineData("time,value,offset\n2026-07-01 08:30,1,+02:00")]
    [InlineData("time,value\n01JUL2026:06:30:00,1")]
    [InlineData("time,value\n01/Jul/2026:08:30:00 +0200,1")]
    [InlineData("time,value\n01-JUL-26 06.30.00.000000 AM,1")]
    [InlineData("time,value\n2026-07-01-06.30.00.000000,1")]
    [InlineData("time,value\n2026:07:01 06:30:00,1")]
    [InlineData("time,value\n2026-07-01 0630,1")]
    [InlineData("time,value\n1. 7. 2026 6.30,1")]
    [InlineData("time,value\n06:30 01.07.2026,1")]
    [InlineData("time,value\nWed Jul  1 08:30:00 CEST 2026,1")]
    [InlineData("year,doy,hhmm,value\n2026,182,630,1")]
    [InlineData("time,value\n2026-07-01 08:30 UTC+2,1")]
    [InlineData("time,value\n2026-07-01T08:30+02:00[Europe/Oslo],1")]
    [InlineData("date (UTC+2),time,value\n2026-07-01,8:30,1")]
    [InlineData("date,time,value\n20260701,0630,1")]
    [InlineData("date,time,value\n20260701,63000,1")]
    [InlineData("date (yymmdd),time,value\n260701,630,1")]
    [InlineData("date (yy/mm/dd),time of day,value\n26/07/01,06:30,1")]
    [InlineData("year,month,day,hour,minute,value\n2026,7,1,6,30,1")]
    [InlineData("time,value\n202607010630,1")]
    [InlineData("time,value\n20260701_063000,1")]
    [InlineData("time,value\n1782887400000000,1")]
    [InlineData("time,value\n1782887400000000000,1")]
    [InlineData("time (UTC-06:30),value\n2026-06-30 24:00,1")]
    public async Task A_time_is_read_in_the_zone_and_the_form_that_the_table_states(string text)
    {
        Assert.Empty((await target.ImportAsync(text, OneSeries)).Rejected);

        Assert.Equal(["2026-07-01 06:30"], Times);
    }

    [Fact]
    public async Task A_headings_zone_goes_before_the_option_unless_it_is_unclear()
    {
        await target.ImportAsync("time (UTC+2),value\n2026-07-01 08:30,1", OneSeries with { TimeZone = "Asia/Tokyo" });
        await target.ImportAsync("time (BST),value\n2026-07-01 07:30,1", OneSeries with { TimeZone = "Europe/London" });

        Assert.Equal(["2026-07-01 06:30", "2026-07-01 06:30"], Times);
    }

    [Theory]
    [InlineData("time (BST),value\n2026-07-01 07:30,1", "--time-zone")]
    [InlineData("time_local,value\n2026-07-01 07:30,1", "--time-zone")]
    [InlineData("time,value\n26/01/05,1\n26/02/09,1\n26/05/25,1", "--date-order ymd")]
    [InlineData("time,value\n26.01.05,1\n26.01.06,1", "--date-order ymd")]
    [InlineData("time,value\n24-06-15,1\n25-06-15,1\n26-06-15,1", "--date-order ymd")]
    public async Task A_time_that_can_be_read_in_two_ways_refuses_the_file(string text, string remedy) =>
        Assert.Contains(remedy, (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(text, OneSeries))).Message);

    [Theory]
    [InlineData("26/01/05\n26/05/25", "ymd", "2026-01-05 00:00")]
    [InlineData("05/01/26\n25/05/26", null, "2026-01-05 00:00")]
    [InlineData("01.01.24\n01.01.25", null, "2024-01-01 00:00")]
    [InlineData("2016\n2018", null, "2016-01-01 00:00")]
    [InlineData("2016-03\n2016-04", null, "2016-03-01 00:00")]
    [InlineData("2026070106\n2026070107", null, "2026-07-01 06:00")]
    public async Task Short_dates_are_read(string dates, string? order, string first)
    {
        await target.ImportAsync($"value,time\n1,{dates.Replace("\n", "\n1,")}", OneSeries with { DateOrder = order });

        Assert.Equal((2, first), (Times.Count, Times[0]));
    }

    [Fact]
    public async Task A_register_may_give_only_the_year()
    {
        await target.ImportAsync("tag,class,installed\nA,only,1965\nB,only,2001-05-17\nC,only,");

        Assert.Equal(["1965-01-01", "2001-05-17", ""], target.Records.Cast<Asset>().Select(asset => $"{asset.Installed:yyyy-MM-dd}"));
    }

    [Fact]
    public void The_order_of_rows_settles_the_hour_that_the_clocks_repeat()
    {
        var oslo = TimeZoneInfo.FindSystemTimeZoneById("Europe/Oslo");
        var random = new Random(25);
        for (var trial = 0; trial < 40; trial++)
        {
            var step = TimeSpan.FromMinutes(new[] { 10, 20, 30, 60 }[random.Next(4)]);
            var start = new DateTimeOffset(2026, 10, 24, 22, random.Next(60), 0, TimeSpan.Zero);
            var all = Enumerable.Range(0, (int)(TimeSpan.FromHours(6) / step)).SelectMany(tick => "AB".Select(tag => new Reading($"{tag}", "gap", start + (tick * step), tick)));
            var sorted = random.Next(2) == 0 ? all : all.OrderBy(reading => reading.Asset);
            var expected = (random.Next(2) == 0 ? sorted : sorted.Reverse()).ToList();
            var text = string.Concat(expected.Select(reading => $"\n{reading.Asset},{TimeZoneInfo.ConvertTime(reading.Time, oslo):yyyy-MM-dd HH:mm},{reading.Value}"));

            var read = ReadingTable.Read(new MemoryStream(Encoding.UTF8.GetBytes($"asset,time,value{text}")), new() { Indicator = "gap", Zone = oslo });
            Assert.Equal(expected, read.Select(row => row.Reading));
        }
    }

    [Theory]
    [InlineData("01:30\n02:30\n03:30", 1)]
    [InlineData("02:00\n02:00\n02:30\n02:30", 4)]
    public async Task A_repeated_hour_that_the_order_leaves_open_is_rejected(string clocks, int rejected)
    {
        var result = await target.ImportAsync($"value,time\n1,2026-10-25 {clocks.Replace("\n", "\n1,2026-10-25 ")}", OneSeries with { TimeZone = "Europe/Oslo" });

        Assert.Equal(rejected, result.Rejected.Count(row => row.Reason.Contains("occurs twice")));
    }

    // 1 April 2024 was a Monday, the first day of week 14 and the 92nd of the year.
    [Theory]
    [InlineData("time", "Apr 2024")]
    [InlineData("time", "04/2024")]
    [InlineData("time", "2024-Q2")]
    [InlineData("time", "2024-W14")]
    [InlineData("time", "2024-092")]
    [InlineData("year,week", "2024,14")]
    [InlineData("year,quarter", "2024,Q2")]
    public async Task A_period_is_read_as_its_first_day(string headings, string cells)
    {
        await target.ImportAsync($"{headings},value\n{cells},1", OneSeries);

        Assert.Equal(["2024-04-01 00:00"], Times);
    }

    [Theory]
    [InlineData("Local time,value")]
    [InlineData("time (Eastern),value")]
    [InlineData("Exported 2026-07-02 (UTC+2)\ntime,value")]
    public async Task A_hint_of_another_zone_must_be_settled(string head) =>
        Assert.Contains("--time-zone", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync($"{head}\n2026-07-01 08:30,1", OneSeries))).Message);

    [Theory]
    [InlineData("46082", "format its column as dates")]
    [InlineData("260301", "--date-order")]
    public async Task A_number_that_may_be_a_date_is_rejected_with_the_remedy(string cell, string remedy) =>
        Assert.Contains(remedy, Assert.Single((await target.ImportAsync($"time,value\n{cell},1", OneSeries)).Rejected).Reason);

    [Fact]
    public async Task A_register_may_give_the_year_built_or_none_and_end_in_totals()
    {
        var result = await target.ImportAsync("tag,class,Year built,toKm\nA,only,1965,1\nB,only,n/a,2\nTotal,,,3");

        Assert.Empty(result.Rejected);
        Assert.Equal([1965, null], target.Records.Cast<Asset>().Select(asset => asset.Installed?.Year));
    }
}
