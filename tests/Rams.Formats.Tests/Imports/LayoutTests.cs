using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Tests.Tables;

namespace Rams.Formats.Tests.Imports;

public sealed class LayoutTests
{
    private static readonly ImportSettings OfGap = new() { Indicator = "gap" };

    private readonly MemoryTarget target = new("gap");

    private List<string> Readings => [.. target.Records.Cast<Reading>().Select(reading => $"{reading.Asset} {reading.Time:yyyy} {reading.Value}")];

    [Theory]
    [InlineData("asset,2024,2025\nA,1,2.5\nTotal,1,2.5")]
    [InlineData("Survey\nasset;name;01.03.2024;01.03.2025;01.03.2026\nA;Bridge;1;2,5;n/a")]
    [InlineData("asset time value\nA 2024-03-01 1\n  A   2025-03-01 08:00:00   2.5")]
    [InlineData("# asset time value\r\n\"A\" 2024-03-01 1\r\nA 2025-03-01 2,5\r\n")]
    [InlineData("asset,time,value\nA,2024-03-01,1\nA,2024-04-01,\nA,2024-05-01,n/a\nA,2025-03-01,2.5\nA Total,,3.5\n,Mean:,1.75")]
    [InlineData("asset,time,value,inspector\nA\u200B,2024-03-01,1,north\n\u00A0A,2025-03-01,2.5,south")]
    [InlineData("asset,Mar 2024,Mar 2025,Average\nA,1,2.5,1.75")]
    [InlineData("asset,Y2024,Y2025\nA,1,2.5")]
    [InlineData("asset,rating_2024,rating_2025\nA,1,2.5")]
    [InlineData("Asset ID   Time         Value   Taken by\n--------   ----------   -----   --------\nA          2024-03-01   1       Crew 2\nA          2025-03-01   2.5     Crew 2")]
    [InlineData("asset,time,value\nA,2024-03-01,1\nA,2024-04-01,#DIV/0!\nA,2025-03-01,2.5\nMax,,2.5\nGrand total (2 rows),,3.5\n[End]")]
    [InlineData("asset,time,value\nA,2024-03-01,1\nA,2025-03-01,2.5\n,,3.5")]
    public async Task A_table_reads_the_same_however_it_is_laid_out(string text)
    {
        Assert.Empty((await target.ImportAsync(text, OfGap)).Rejected);

        Assert.Equal(["A 2024 1", "A 2025 2.5"], Readings);
    }

    [Fact]
    public async Task A_row_between_spaces_that_lacks_a_cell_is_rejected()
    {
        var result = await target.ImportAsync("asset time usage value\nA 2024-03-01 5 1\nA 2025-03-01 2", OfGap);

        Assert.Contains("Spaces separate the cells", Assert.Single(result.Rejected).Reason);
    }

    [Fact]
    public async Task Aligned_columns_may_hold_single_spaces()
    {
        var result = await target.ImportAsync("asset      time         value  usage\nPoints 1   2024-03-01   1      20\nPoints 1   2025-03-01          21", OfGap);

        Assert.Equal(["Points 1 2024 1"], Readings);
        Assert.Contains("Write NA for a missing value", Assert.Single(result.Rejected).Reason);
    }

    [Fact]
    public async Task A_row_with_another_delimiter_is_no_remark()
    {
        var result = await target.ImportAsync("asset,time,value\nA,2024-03-01,1\nA;2025-03-01;2", OfGap);

        Assert.Contains("one delimiter", Assert.Single(result.Rejected).Reason);
    }

    [Fact]
    public async Task A_word_before_each_year_names_the_indicator()
    {
        var both = new MemoryTarget("gap", "wear");

        await both.ImportAsync("asset,Gap 2024,Wear 2024 (in),Gap 2025\nA,1,2,3");

        Assert.Equal(["gap 2024 1 ", "wear 2024 2 in", "gap 2025 3 "], both.Records.Cast<Reading>().Select(reading => $"{reading.Indicator} {reading.Time:yyyy} {reading.Value} {reading.Unit}"));
    }

    [Fact]
    public async Task Counts_of_usage_across_the_columns_are_no_years()
    {
        await target.ImportAsync("asset,0,2000,4000\nA,1,2,3", OfGap with { UsagePerDay = 100, Start = "2024-01-01" });

        Assert.Equal([(0, 1), (2000, 2), (4000, 3)], target.Records.Cast<Reading>().Select(reading => (reading.Usage.GetValueOrDefault(), reading.Value)));
    }

    [Theory]
    [InlineData("A", "2025-01-01", 2.0)]
    [InlineData("Anlage", "Datum", "Wert")]
    public async Task A_sheet_with_like_rows_under_no_known_header_is_not_left_out(string asset, string time, object value)
    {
        var book = SavedForm.Workbook(false, ("One", [["asset", "time", "value"], ["A", "2024-03-01", 1.0]]), ("Two", [[asset, time, value], ["A", "2025-03-01", 3.0]]));

        Assert.Contains("both hold data", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(book, OfGap))).Message);
    }

    [Fact]
    public async Task Sheets_that_hold_one_asset_over_the_same_period_must_be_chosen()
    {
        static object?[][] Side(int day) => [["asset", "time", "value"], ["A", $"2024-03-0{day}", 1.0], ["A", $"2025-03-0{day}", 2.0]];

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(SavedForm.Workbook(false, ("Left", Side(1)), ("Right", Side(2))), OfGap));

        Assert.Contains("over the same period", refusal.Message);
    }

    [Fact]
    public async Task Labels_that_take_turns_part_two_series_only_if_the_values_jump_with_them()
    {
        static string Text(int jump) => "asset,time,value,gauge\n" + string.Concat(Enumerable.Range(1, 8).Select(day => $"A,2024-03-0{day},{day + (day % 2 * jump)},G{day % 2}\n"));

        Assert.Equal(8, (await target.ImportAsync(Text(jump: 0), OfGap)).Accepted);
        Assert.Contains("'gauge' tells several series", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(Text(jump: 20), OfGap))).Message);
    }

    [Fact]
    public async Task Sheets_whose_rows_name_their_asset_and_time_are_read_together()
    {
        var result = await target.ImportAsync(
            SavedForm.Workbook(
                false,
                ("Read me", [["Measured at the depot"]]),
                ("2024", [["asset", "time", "value"], ["A", "2024-03-01", 1.0]]),
                ("2025", [["Value", "Asset", "Time"], [2.0, "A", "2025-03-01"], ["oops", "A", "2025-04-01"]])),
            OfGap);

        Assert.Equal(["A 2024 1", "A 2025 2"], Readings);
        Assert.Contains("The sheets '2024', '2025' are read as one table. Left out: 'Read me'; choose one with --sheet.", result.Notes);
        Assert.StartsWith("Sheet '2025': value", Assert.Single(result.Rejected).Reason);
    }

    [Theory]
    [InlineData("value", "*", 2)]
    [InlineData("value", "right", 1)]
    [InlineData("value (in)", "left", 1)]
    public async Task Other_sheets_of_data_must_be_chosen(string heading, string sheet, int readings)
    {
        MemoryStream Book() => SavedForm.Workbook(false, ("Left", [["time", "value"], ["2024-03-01", 1.0]]), ("Right", [["time", heading], ["2025-03-01", 2.0]]));

        Assert.Contains("--sheet NAME", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(Book(), OfGap with { Asset = "A" }))).Message);
        await target.ImportAsync(Book(), OfGap with { Asset = "A", Sheet = sheet });
        Assert.Equal(readings, Readings.Count);
    }

    [Fact]
    public async Task A_merged_cell_stands_in_each_of_its_rows()
    {
        await target.ImportAsync(SavedForm.Workbook(
            false,
            ("Data", [[new Merged("asset", "A1:A2"), new Merged("time", "B1:B2"), "gap"], [null, null, "in"], [new Merged(7.0, "A3:A4"), "2024-03-01", 1.0], [null, "2025-03-01", 2.0]])));

        Assert.Equal(["7 2024 1", "7 2025 2"], Readings);
        Assert.All(target.Records.Cast<Reading>(), reading => Assert.Equal("in", reading.Unit));
    }

    [Fact]
    public async Task A_merged_cost_counts_once()
    {
        await target.ImportAsync(SavedForm.Workbook(
            false, ("Data", [["asset", "time", "activity", "cost"], ["A", new Merged("2024-03-01", "B2:B3"), "repair", new Merged(900.0, "D2:D3")], ["B", null, "repair"]])));

        Assert.Equal([900, null], target.Records.Cast<MaintenanceRecord>().Select(job => job.Cost));
    }

    [Theory]
    [InlineData("probe", "x,2024-03-01,1\nA,y,2024-03-01,2\nA,x,2025-03-01,3\nA,y,2025-03-01,4")]
    [InlineData("side", "x,2024-03-01,1\nA,y,2024-03-02,2\nA,x,2025-03-01,3\nA,y,2025-03-02,4")]
    public async Task A_column_that_tells_two_series_apart_must_be_settled(string heading, string rows)
    {
        var text = $"asset,{heading},time,value\nA,{rows}";

        Assert.Contains($"'{heading}' tells several series", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(text, OfGap))).Message);
        await target.ImportAsync(text, OfGap with { Columns = [$"part={heading}"] });
        Assert.Equal(["A/x 2024 1", "A/y 2024 2", "A/x 2025 3", "A/y 2025 4"], Readings);
    }

    [Fact]
    public async Task A_tag_with_a_space_that_looks_like_another_gets_no_twin()
    {
        target.Registered.AddRange(["Kept\u00A01", "Known 1"]);

        await target.ImportAsync("asset,time,value\nNew\u202F1,2024,1\nKept\u00A01,2024,1\nKnown  1,2024,1\nMeant  1,2024,1\nP\u20111,2024,1", OfGap);

        Assert.Equal(["New 1", "Kept\u00A01", "Known 1", "Meant  1", "P-1"], target.Records.Cast<Reading>().Select(reading => reading.Asset));
    }
}
