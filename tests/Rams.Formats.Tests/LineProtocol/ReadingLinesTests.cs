using System.Globalization;
using System.Text;
using CsCheck;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.LineProtocol;
using Rams.Formats.Tables;
using Rams.Testing;

namespace Rams.Formats.Tests.LineProtocol;

public sealed class ReadingLinesTests
{
    private static readonly DateTimeOffset NewYear = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly DateTimeOffset Now = NewYear.AddDays(100);

    [Theory]
    [InlineData(null, "1767225600000000999")]
    [InlineData("u", "1767225600000000")]
    [InlineData("ms", "1767225600000")]
    [InlineData("s", "1767225600")]
    [InlineData("m", "29453760")]
    [InlineData("h", "490896")]
    public void Each_precision_names_the_same_time(string? precision, string stamp) =>
        Assert.Equal(new Reading("A1", "wear", NewYear, 3.2), Assert.Single(Read($"wear,asset=A1 value=3.2 {stamp}", precision)).Reading);

    [Theory]
    [InlineData("wear,asset=A1,units=in value=3", "in")]
    [InlineData("wear,asset=A1 value=3,Unit=\"in\"", "in")]
    [InlineData("box,asset=A1,unit=mm,wear_unit=in wear=3", "in")]
    [InlineData("box,asset=A1 wear=3,wear_units=\"in\"", "in")]
    [InlineData("wear,asset=A1,Unit=390001 value=3", null)]
    public void A_unit_is_used_under_any_usual_key(string line, string? unit) => Assert.Equal(unit, Assert.Single(Read(line, "s")).Reading?.Unit);

    [Fact]
    public void Fields_of_one_line_share_its_tags_and_usage()
    {
        var rows = Read("# comment\r\n\r\nwheel,host=x,asset=A\\ 1\\,b\\=c\\d,unit=mm wear=-3i,note=\"a \\\"b\\\",\nc\\\\\",flange=2.8e1,n=7u,open=T,ok=f,usage=9,source=\"car\"\r\nwear,asset=B value=1 1767225600\r\n");

        (string, double)[] expected = [("wear", -3), ("flange", 28), ("n", 7), ("open", 1)];
        Assert.Equal(expected.Select(each => new Reading("A 1,b=c\\d", each.Item1, Now, each.Item2, 9, "car") { Unit = "mm" }), rows.SkipLast(1).Select(row => row.Reading));
        Assert.Equal([3, 3, 3, 3, 5], rows.Select(row => row.Row));
    }

    [Theory]
    [InlineData("wear,asset=A1 value=3,2 1767225600", "ms", "decimal point")]
    [InlineData("wear,asset=A1 value=high", "s", "'high'")]
    [InlineData("wear,asset=A1 value=1e999", "s", "'1e999'")]
    [InlineData("wear,asset=A1 value=1.5i", "s", "'1.5i'")]
    [InlineData("wear,asset=A1 value=-1u", "s", "'-1u'")]
    [InlineData("wear,asset=A1 value=\"3.2\"", "s", "the text '3.2'")]
    [InlineData("wheel,asset=A1 wear=true", "s", "a boolean")]
    [InlineData("wear,asset=A1 note=\"open", "s", "not closed")]
    [InlineData("wear,asset= value=1", "s", "key=value")]
    [InlineData("wear,asset=A,asset=B value=1", "s", "twice")]
    [InlineData("wear value=1", "s", "asset:")]
    [InlineData("wear,asset=A1 value=1 1767225600.5", "s", "not a timestamp")]
    [InlineData("wear,asset=A1 value=1 1767225600", "ms", "With precision 's' it is 2026-01-01")]
    [InlineData("wear,asset=A1 value=1 1767225600000", "s", "With precision 'ms' it is 2026-01-01")]
    [InlineData("wear,asset=A1 value=1 -9223372036854775808", "h", "outside the years")]
    public void A_bad_line_gets_its_reason_and_spares_the_next(string line, string precision, string reason)
    {
        var rows = Read($"{line}\nwear,asset=A2 value=1", precision);

        Assert.Contains(reason, rows[0].Problem, StringComparison.Ordinal);
        Assert.Equal([null, "A2"], rows.Select(row => row.Reading?.Asset));
    }

    [Fact]
    public void A_field_that_cannot_be_read_spares_the_others_of_its_line()
    {
        var rows = Read("box,asset=A1 wear=NaN,gap=3.4,temp=ERR,usage=nan 1767225600");

        Assert.Equal([("wear", double.NaN), ("gap", 3.4)], rows.Take(2).Select(row => (row.Reading?.Indicator, row.Reading?.Value)));
        Assert.Collection(rows.Skip(2), row => Assert.Contains("'ERR'", row.Problem), row => Assert.Contains("'usage'", row.Problem));
    }

    [Fact]
    public void What_is_written_by_the_specification_reads_back()
    {
        var name = Gen.String[Gen.Char["ab ,=\"'/é漢\\"], 0, 8].Select(text => $"x{text}z");
        var readings = Gen.Select(name, name, Gen.Long[1_000_000_000, 2_000_000_000], Gen.Double.Where(double.IsFinite))
            .Select((asset, indicator, time, value) => new Reading(asset, indicator, DateTimeOffset.FromUnixTimeSeconds(time), value));
        foreach (var sent in readings.Array[1, 5].Cases(500))
        {
            var lines = sent.Select((each, index) => string.Create(
                CultureInfo.InvariantCulture,
                $"{(index % 2 == 0 ? Escape(each.Indicator, ", ") : "m")},asset={Escape(each.Asset, ",= ")} {(index % 2 == 0 ? "value" : Escape(each.Indicator, ",= "))}={each.Value:R} {each.Time.ToUnixTimeSeconds()}"));
            Assert.Equal(sent, Read(string.Join('\n', lines)).Select(row => row.Reading));
        }

        static string Escape(string text, string special) => string.Concat(text.Select(letter => special.Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : $"{letter}"));
    }

    [Fact]
    public void Any_damage_gives_readings_or_reasons_and_spares_the_last_line()
    {
        var good = "wear,asset=A\\ 1,unit=mm value=3.2,n=4i,note=\"a\\\"b\" 1767225600"u8.ToArray();
        foreach (var edits in Gen.Select(Gen.Int[0, good.Length - 1], Gen.OneOf<byte>(Gen.Byte, Gen.Char[",= \\\"\n\r#"].Select(letter => (byte)letter))).Array[1, 6].Cases(3000))
        {
            byte[] damaged = [.. good];
            Array.ForEach(edits, edit => damaged[edit.Item1] = edit.Item2);

            var rows = Reader("s").Read([.. damaged, .. "\nwear,asset=Z value=1"u8]);

            Assert.All(rows, row => Assert.True(row.Reading is null != row.Problem is null));
            Assert.Equal("Z", rows[^1].Reading?.Asset);
            Assert.All(Reader("s").Read(damaged.AsSpan(0, edits[0].Item1)), row => Assert.True(row.Reading is null != row.Problem is null));
        }
    }

    private static List<ReadingRow> Read(string text, string? precision = "s") => Reader(precision).Read(Encoding.UTF8.GetBytes(text));

    private static ReadingLines Reader(string? precision) => new(Assert.IsType<Precision>(Precision.Find(precision)), Now)
    {
        FindIndicator = (_, name) => name is "wear" or "open" ? new Indicator { Name = name, Unit = name == "wear" ? "mm" : null } : null,
    };
}
