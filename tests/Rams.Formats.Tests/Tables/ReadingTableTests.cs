using System.Globalization;
using System.IO.Compression;
using System.Text;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;

namespace Rams.Formats.Tests.Tables;

public class ReadingTableTests
{
    private static readonly DateTimeOffset March = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly ReadingTableOptions OneSeries = new() { Asset = "a", Indicator = "wear" };

    [Fact]
    public void A_table_reads_the_same_however_it_was_saved()
    {
        var random = new Random(11);
        string[] tags = ["Växel 1", "a,b", "a;b", "12\" pipe", "two\nlines", "€é"];
        var windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), windows1252];
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        for (var trial = 0; trial < 200; trial++)
        {
            var (delimiter, mark, lineEnd, encoding) = (Any(",", ";", "\t"), Any('.', ','), Any("\n", "\r\n", "\r"), Any(encodings));
            var expected = Enumerable.Range(0, trial % 40 == 0 ? 12_000 : random.Next(1, 9))
                .Select(hour => new Reading(Any(tags), "wear", March.AddHours(hour), random.Next(-9999, 9999) / 100.0))
                .ToList();
            string Cell(string text) => text.Contains(delimiter) || text.AsSpan().ContainsAny('"', '\n') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
            string Line(params string[] cells) => string.Join(delimiter, cells.Select(Cell)) + lineEnd + Any("", "", lineEnd, delimiter + lineEnd);
            var text = Any("", "Depot export" + lineEnd) + Line(" Asset", "INDICATOR ", "Time", "value") + string.Concat(expected.Select(reading =>
                Line(reading.Asset, reading.Indicator, $"{reading.Time:s}", reading.Value.ToString(CultureInfo.InvariantCulture).Replace('.', mark))));

            using var stream = WithoutSeeking([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            Assert.Equal(expected, ReadingTable.Read(stream).Select(row => row.Reading));
        }
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_bad_row_is_reported_with_its_row_and_line(string lineEnd)
    {
        var rows = Read("time,value,source\n\n2026-03-01,1,\"two\nlines\"\n2026-03-02,NaN\n\n2026-02-30,1\n2026-03-04,1,5,x\n2026-03-05,2".ReplaceLineEndings(lineEnd), OneSeries);

        Assert.Equal([(1, 3), (2, 5), (3, 7), (4, 8), (5, 9)], rows.Select(row => (row.Row, row.Line)));
        Assert.StartsWith("value: 'NaN'", rows[1].Problem);
        Assert.StartsWith("time: '2026-02-30'", rows[2].Problem);
        Assert.Contains("4 cells", rows[3].Problem);
        Assert.Equal(2, rows[4].Reading?.Value);
    }

    [Fact]
    public void An_open_quote_does_not_swallow_rows_silently()
    {
        var rows = Read("time,value,source\n2026-03-01,1,12\" gauge\n2026-03-02,1,\"gauge\n2026-03-03,1,x\n", OneSeries);

        Assert.Equal("12\" gauge", rows[0].Reading?.Source);
        Assert.Contains("quote", rows[1].Problem);
    }

    [Theory]
    [InlineData(";", "1.234|2,5", 1234.0)]
    [InlineData(";", "1.234|2.5", 1.234)]
    [InlineData(";", "1,234|2", 1.234)]
    [InlineData(";", "1 234,5|2", 1234.5)]
    [InlineData(";", "1.234|2", null)]
    [InlineData("\t", "1,234|2.5", 1234.0)]
    [InlineData("\t", "1,234|0,125", 1.234)]
    [InlineData("\t", "1,234|2", null)]
    [InlineData("\t", "1,5|2.5|3.5", null)]
    public void The_decimal_mark_is_decided_for_the_whole_table(string delimiter, string values, double? first)
    {
        var lines = values.Split('|').Select(value => $"2026-03-01{delimiter}{value}");

        Assert.Equal(first, Read($"time{delimiter}value\n{string.Join('\n', lines)}", OneSeries)[0].Reading?.Value);
    }

    [Fact]
    public void The_date_order_is_decided_for_the_whole_table_or_asked_for()
    {
        const string Ambiguous = "time,value\n01/03/2026,1\n";

        Assert.Equal(March, Read(Ambiguous + "25/03/2026,2", OneSeries)[0].Reading?.Time);
        Assert.Equal(March, Read(Ambiguous, OneSeries with { DateOrder = DateOrder.DayFirst })[0].Reading?.Time);
        Assert.Contains("--date-order", Read(Ambiguous, OneSeries)[0].Problem);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("asset,indicator,usage,value\na,w,1,2", "--usage-per-day")]
    [InlineData("asset,time,value\n", "--indicator")]
    [InlineData("asset,indicator,time,value,Value\n", "both named 'value'")]
    [InlineData("PK\u0003\u0004", "Save it as CSV")]
    public void A_bad_header_says_what_to_do(string text, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InvalidInputException>(() => Read(text, null)).Message);

    [Fact]
    public void Dating_by_usage_keeps_repeats_and_steps_back_in_order()
    {
        const string Text = "asset,usage,value\na,100,1\nb,0,1\na,300,2\na,300,3\na,50,4\nb,50,2\na,150,5";
        var ending = new ReadingTableOptions { Indicator = "wear", Dating = UsageDating.EndingAt(March, 100, now: March) };
        var starting = ending with { Dating = UsageDating.StartingAt(March, 100, now: March.AddDays(4)) };
        IEnumerable<double?> Hours(ReadingTableOptions options) => Read(Text, options).Select(row => (double?)Math.Round((row.Reading?.Time - March)?.TotalHours ?? double.NaN));

        Assert.Equal([-72, -12, -24, -24, -24, 0, 0], Hours(ending));
        Assert.Equal([24, 0, 72, 72, 72, 12, 96], Hours(starting));
        var times = Read(Text, ending).Where(row => row.Reading?.Asset == "a").Select(row => row.Reading?.Time).ToList();
        Assert.Equal(times.Distinct().Order(), times);
    }

    [Theory]
    [InlineData(100, "future")]
    [InlineData(1e-300, "future")]
    public void Dating_by_usage_never_gives_a_time_in_the_future(double usagePerDay, string reason)
    {
        var options = OneSeries with { Dating = UsageDating.StartingAt(March, usagePerDay, now: March.AddDays(1)) };

        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Read("usage,value\n0,1\n101,2", options)).Message);
    }

    private static List<ReadingRow> Read(string text, ReadingTableOptions? options) => [.. ReadingTable.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), options)];

    private static GZipStream WithoutSeeking(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(bytes);
        }

        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress);
    }
}
