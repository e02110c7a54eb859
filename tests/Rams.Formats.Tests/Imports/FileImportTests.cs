using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Tests.Tables;
using Rams.Testing;

namespace Rams.Formats.Tests.Imports;

public sealed class FileImportTests
{
    private static readonly ImportSettings OneSeries = new() { Asset = "a", Indicator = "wear" };
    private static readonly DateTimeOffset March = new(2026, 3, 1, 8, 0, 0, TimeSpan.Zero);

    private readonly MemoryTarget target = new("wear", "flange", "rim");

    private List<Reading> Readings => [.. target.Records.Cast<Reading>()];

    [Theory]
    [InlineData("Date,Time,value\n01.03.2026,08:00,1")]
    [InlineData("sep=;\ntime;value\n1772352000;1")]
    [InlineData("time,value\n1772352000000,1")]
    [InlineData("time (Europe/Oslo),wear\n2026-03-01 09:00,1")]
    [InlineData("time,value\n1st Mar 2026 09:00 GMT+01:00,1")]
    public async Task Times_are_read_as_exports_write_them(string text)
    {
        await target.ImportAsync(text, OneSeries);

        Assert.Equal([new Reading("a", "wear", March, 1)], Readings);
    }

    [Theory]
    [InlineData("time,value\n01/01/2026,1\n03/04/2026,1", "--date-order")]
    [InlineData("time,value\n13/01/2026,1\n01/13/2026,1", "'01/13/2026' on line 3")]
    [InlineData("time;value\n2026-01-01;5\n2026-01-02;1.234", "--decimal")]
    [InlineData("time,wear [mm],Wear [in]\n2026-01-01,5,1", "both hold 'wear'")]
    public async Task An_ambiguous_file_is_refused_before_anything_is_sent(string text, string remedy)
    {
        Assert.Contains(remedy, (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(text, OneSeries))).Message);
        Assert.Empty(target.Records);
    }

    [Fact]
    public async Task The_last_row_of_a_long_file_can_settle_its_dates_and_numbers()
    {
        await target.ImportAsync($"time\tvalue\n{string.Concat(Enumerable.Repeat("03/01/2026 08:00\t1.234\n", 12_000))}03/25/2026\t2,5", OneSeries);

        Assert.Equal((12_001, new Reading("a", "wear", March, 1234)), (Readings.Count, Readings[0]));
    }

    [Fact]
    public async Task Rejected_rows_can_be_mended_and_imported_again()
    {
        var first = await target.ImportAsync("asset;time;wear [in];rim;other\n=A;2026-03-01 08:00;oops;-2,5;x\nB;2026-03-01;1;;x");
        var mended = new MemoryTarget("wear", "rim");
        await mended.ImportAsync(target.Rejected.ToString().Replace("\"oops\"", "0,5"));

        Assert.Equal((2, 1, 1), (first.Accepted, first.RejectedCount, first.EmptyCells));
        Assert.Equal(["other"], first.UnusedColumns);
        Assert.Contains("2;\"wear [in]: 'oops' is not a number", target.Rejected.ToString());
        Assert.Equal([new Reading("=A", "wear", March, 0.5) { Unit = "in" }, new Reading("=A", "rim", March, -2.5)], mended.Records);
    }

    [Fact]
    public async Task A_workbook_that_states_too_large_a_size_is_refused()
    {
        var bytes = SavedForm.Workbook(false, ("Data", [["time", "value"]])).ToArray();
        const int UnzippedSizeOffset = 24;
        BitConverter.GetBytes(1 << 30).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + UnzippedSizeOffset);

        Assert.Contains("512 MB", (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(new MemoryStream(bytes)))).Message);
    }

    // The counts and sums are from Python's csv module.
    [Fact]
    public async Task The_wheel_export_gives_each_wheel_its_readings_and_its_wagons_repair()
    {
        await using var wheels = File.OpenRead(ValidationData.PathOf("exports/wagon-wheels-wide.csv"));
        await using var repairs = File.OpenRead(ValidationData.PathOf("exports/wagon-repairs.csv"));
        var repaired = new MemoryTarget();

        var result = await target.ImportAsync(
            wheels, new() { Class = "only", Wide = "{part}_w_{indicator}", Columns = ["asset=wagnum", "time=operation_date_dttm", "usage=mileage_all"] });
        await repaired.ImportAsync(repairs, new()
        {
            Columns = ["asset=wagnum", "time=rem_month"],
            Defaults = ["activity=repair", "restores=flange,rim"],
            Parts = "axl1_l,axl1_r,axl2_l,axl2_r,axl3_l,axl3_r,axl4_l,axl4_r",
        });

        Assert.Equal((93_185, 239, 1824), (result.Accepted, result.EmptyCells, result.AssetsRegistered));
        Assert.Equal(362187.8000, Readings.Where(reading => reading.Indicator == "rim" && reading.Asset.EndsWith("/axl3_r", StringComparison.Ordinal)).Sum(reading => reading.Value), 1e-4);
        Assert.Equal(61 * 8, repaired.Records.Cast<MaintenanceRecord>().Select(job => job.Asset).Intersect(Readings.Select(reading => reading.Asset)).Count());
    }
}
