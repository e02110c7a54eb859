using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Imports;
using Rams.Formats.Tests.Tables;
using Rams.Formats.Units;

namespace Rams.Formats.Tests.Imports;

public sealed class StatedUnitTests
{
    private readonly MemoryTarget target = new("gap", "temp °C", "wear %");

    /// <summary>As the platform would store them.</summary>
    private List<double?> Stored => [.. target.Records.Cast<Reading>().Select(reading =>
        reading.Unit is null ? reading.Value : UnitConversion.Convert(reading.Value, reading.Unit, reading.Indicator switch { "gap" => "mm", "temp" => "°C", _ => "%" }))];

    // Half an inch is 12.7 mm, and 212 °F is 100 °C.
    [Theory]
    [InlineData("asset,time,gap,temp\n,,in,°F\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,gap,temp\n[-],[UTC],[inch],(Deg F)\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,gap,temp\nTag,When,Gap in inches,Heat (degF)\nA,2026-03-01,0.5,212")]
    [InlineData(",,in,°F\nasset,time,gap,temp\nA,2026-03-01,0.5,212")]
    [InlineData("Survey\nUnits:,,INCHES,Fahrenheit\nasset,time,gap,temp\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,\"Gap, in\",\"Temp, °F (serial 12, probe 7)\"\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,gap_in,Temp °F,temp_in\nA,2026-03-01,0.5,212,3")]
    [InlineData("asset,time,Gap in inches,tempF\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,gap,temp\nA,2026-03-01,0.5 in,212°F")]
    [InlineData("asset;time;gap;temp\nA;2026-03-01;0,5\";212 ºF")]
    [InlineData("asset,time,gap,temp,temp unit,gap_units\nA,2026-03-01,0.5,212,F,in")]
    [InlineData("asset,time,gap,unit,temp,unit\nA,2026-03-01,0.5,in,212,degF")]
    [InlineData("asset,time,gap,temp,units\nA,2026-03-01,0.5,100,in")]
    [InlineData("asset,time,indicator,value,Units\nA,2026-03-01,gap,0.5,in\nA,2026-03-01,temp,212,°F")]
    [InlineData("All values in inches\nasset,time,gap,temp\nA,2026-03-01,0.5,100")]
    [InlineData("# gap: in\n# temp: degF\nasset,time,gap,temp\nA,2026-03-01,0.5,212")]
    [InlineData("Units: Gap in inches; temp (°F)\nasset,time,gap,temp\nA,2026-03-01,0.5,212")]
    [InlineData("asset,time,indicator,value\nA,2026-03-01,Gap (in),0.5\nA,2026-03-01,temp [°F],212")]
    [InlineData("asset,time,gap,temp\n,,-,-\nA,2026-03-01,12.7,100")]
    [InlineData("Station,A\nasset,time,gap,temp\nA,2026-03-01,12.7,100")]
    [InlineData("asset  time  gap (in)  temp (°F)\nA  2026-03-01 08:00  0.5  212")]
    [InlineData("\"TOA5\",\"Hut\",\"Logger\",\"1\",\"OS\",\"prog\",\"1\",\"Hourly\"\nTIMESTAMP,RECORD,gap,temp\nTS,RN,in,Deg F\n,,Smp,Avg\n2026-03-01 24:00:00,0,0.5,212")]
    public async Task A_unit_is_used_wherever_it_stands(string text)
    {
        var result = await target.ImportAsync(text, new() { Asset = "A" });

        Assert.Empty(result.Rejected);
        Assert.Equal([12.7, 100], Stored);
    }

    [Theory]
    [InlineData("asset,time,gap [mm]\n,,in\nA,2026-03-01,0.5", "'in' is not the unit in the heading")]
    [InlineData("Gap survey (inches)\nasset,time,gap\nA,2026-03-01,0.5", "A title names the unit 'inches'")]
    [InlineData("Units: imperial\nasset,time,gap\nA,2026-03-01,0.5", "units are imperial")]
    [InlineData("asset,time,gap\nA,2026-03-01,0.5\nAll values in inches", "names the unit 'inches'")]
    [InlineData("asset,time,EU,indicator,value\nA,2026-03-01,in,gap,0.5", "'EU' may hold the values' units")]
    [InlineData("asset time gap temp\nin F\nA 2026-03-01 0.5 212", "cannot be matched")]
    [InlineData("asset,time,activity,hours (km)\nA,2026-03-01,repair,5", "'km' does not convert into h")]
    [InlineData("asset,time,activity,cost (kEUR)\nA,2026-03-01,repair,5", "'kEUR' is not a unit that cost")]
    [InlineData("asset,parent,time,parentUsage (miles)\nA,B,2026-03-01,5", "usage is counted in, km")]
    public async Task A_unit_that_cannot_be_used_refuses_the_file(string text, string reason)
    {
        Assert.Contains(reason, (await Assert.ThrowsAsync<InvalidInputException>(() => target.ImportAsync(text))).Message);
        Assert.Empty(target.Records);
    }

    [Fact]
    public async Task An_unknown_unit_is_passed_on_for_the_platform_to_reject()
    {
        await target.ImportAsync("asset,time,gap\n,,Zoll\nA,2026-03-01,0.5");

        Assert.Equal("Zoll", Assert.IsType<Reading>(Assert.Single(target.Records)).Unit);
    }

    [Fact]
    public async Task Joined_files_may_repeat_their_header_but_not_change_their_units()
    {
        const string Header = "asset,time,gap\n";
        var result = await target.ImportAsync($"{Header},,in\nA,2026-03-01,0.5\n{Header},,in\nA,2026-03-02,1\n{Header},,mm\nA,2026-03-03,2");

        Assert.Equal([12.7, 25.4], Stored);
        Assert.Equal([8, 9], result.Rejected.Select(row => row.Line));
    }

    [Fact]
    public async Task Rejected_rows_keep_their_units_and_zone()
    {
        await target.ImportAsync("Time zone: UTC+2\nasset,time,gap\n,,in\nA,2026-03-01 08:00,oops\nA,2026-03-02 08:00,1\nA,2026-03-03 08:00,1");
        var mended = new MemoryTarget("gap");
        await mended.ImportAsync(target.Rejected.ToString().Replace("\"oops\"", "0.5"));

        Assert.Equal([new Reading("A", "gap", new(2026, 3, 1, 6, 0, 0, TimeSpan.Zero), 0.5) { Unit = "in" }], mended.Records);
    }

    [Theory]
    [InlineData("wear", 0.85, "0%", 85)]
    [InlineData("wear", 0.855, "0.0%;[Red]-0.0%", 85.5)]
    [InlineData("wear", 85, "0\"%\"", 85)]
    [InlineData("gap", 0.5, "0.00\" in\"", 12.7)]
    [InlineData("gap", 0.5, "0.00\\ \\i\\n", 12.7)]
    [InlineData("gap", 1500, "#,##0.0,", 1500)]
    public async Task A_workbooks_number_is_in_the_unit_that_its_format_shows(string indicator, double held, string format, double expected)
    {
        await target.ImportAsync(SavedForm.Workbook(false, ("Data", [["asset", "time", indicator], ["A", "2026-03-01", new Formatted(held, format)]])));

        Assert.Equal([expected], Stored);
    }

    [Theory]
    [InlineData("downTimeHours (min),hours (min)\nA,2026-03-01,repair,90,45")]
    [InlineData("downTimeHours,hours\n,,,minutes,d\nA,2026-03-01,repair,90,0.03125")]
    [InlineData("downTimeHours,hours\nA,2026-03-01,repair,90 min,0:45")]
    [InlineData("downTimeHours,hours,unit\nA,2026-03-01,repair,90,45,min")]
    [InlineData("Downtime (min),hours,cost (EUR)\nA,2026-03-01,repair,90,0:45:00,5\nTotal,,,90,0.75,5")]
    [InlineData("downtime_min,hours\nA,2026-03-01,repair,90,0.75")]
    public async Task A_duration_is_converted_into_its_fields_unit(string text)
    {
        Assert.Empty((await target.ImportAsync($"asset,time,activity,{text}")).Rejected);

        var job = Assert.IsType<MaintenanceRecord>(Assert.Single(target.Records));
        Assert.Equal((1.5, 0.75), (job.DownTimeHours, job.Hours));
    }

    [Fact]
    public async Task Elapsed_hours_in_a_workbook_are_hours()
    {
        await target.ImportAsync(SavedForm.Workbook(false, ("Data", [["asset", "time", "failureMode", "downTimeHours", "delayMinutes"], ["A", "2026-03-01", "wear", new Formatted(1.5, "[h]:mm"), new Formatted(0.0625, "h:mm")]])));

        var failure = Assert.IsType<FailureRecord>(Assert.Single(target.Records));
        Assert.Equal((36, 90), (failure.DownTimeHours, failure.DelayMinutes));
    }

    [Theory]
    [InlineData("fromKm (m),toKm (m)\nA,only,North,12400,12500")]
    [InlineData("from (m),to_km\nA,only,North,12400,12.5")]
    [InlineData("fromKm,toKm\n,,,metres,metres\nA,only,North,12400,12500")]
    public async Task A_position_is_converted_into_kilometres(string text)
    {
        await target.ImportAsync($"tag,class,line,{text}");

        Assert.Equal(new Location { Line = "North", FromKm = 12.4, ToKm = 12.5 }, Assert.IsType<Asset>(Assert.Single(target.Records)).Location);
    }

    [Fact]
    public async Task A_letter_in_a_register_is_no_unit()
    {
        await target.ImportAsync("tag,class,track\nA,only,N\nB,only,2\nC,only,W");

        Assert.Equal(["N", "2", "W"], target.Records.Cast<Asset>().Select(asset => asset.Location?.Track));
    }

    [Fact]
    public async Task A_column_that_starts_blank_has_its_unit_too()
    {
        await target.ImportAsync($"asset,time,gap,temp\n,,in,°F{string.Concat(Enumerable.Repeat("\nA,2026-03-01,0.5,", 200))}\nA,2026-03-02,,212");

        Assert.Equal(100, Stored[^1]);
    }

    [Fact]
    public async Task A_defects_size_takes_its_unit_along()
    {
        await target.ImportAsync("line,km,kind,time,size (in)\nNorth,12.4,crack,2026-03-01,0.5");

        var finding = Assert.IsType<DefectFinding>(Assert.Single(target.Records));
        Assert.Equal((12.4, 0.5, "in"), (finding.Km, finding.Size, finding.Unit));
    }

    [Theory]
    [InlineData("odometer (miles),gap\nA,2026-03-01,100,1", "miles")]
    [InlineData("odometer_mi,gap\nA,2026-03-01,100,1", "mi")]
    [InlineData("usage,gap\nA,2026-03-01,100 mi,1", "mi")]
    [InlineData("usage,usage unit,gap\nA,2026-03-01,100,mi,1", "mi")]
    [InlineData("usage,gap\n,,1000 km,mm\nA,2026-03-01,100,1", "1000 km")]
    [InlineData("mileage,gap\nA,2026-03-01,100,1", null)]
    public async Task The_unit_of_usage_goes_with_the_reading(string text, string? unit)
    {
        await target.ImportAsync($"asset,time,{text}", new ImportSettings());

        var reading = Assert.IsType<Reading>(Assert.Single(target.Records));
        Assert.Equal((100, unit), (reading.Usage, reading.UsageUnit));
    }

    [Fact]
    public async Task A_column_of_units_can_be_named_in_a_wide_table()
    {
        await target.ImportAsync("asset,time,dimension,gap\nA,2026-03-01,in,0.5", new() { Columns = ["unit=dimension"] });

        Assert.Equal([12.7], Stored);
    }

    [Theory]
    [InlineData("1/1000 in")]
    [InlineData("0.1 mm")]
    public async Task A_scaled_unit_in_a_row_of_units_is_not_dropped(string unit)
    {
        await target.ImportAsync($"asset,time,gap\n,,{unit}\nA,2026-03-01,130");

        Assert.Equal(unit, Assert.Single(target.Records.Cast<Reading>()).Unit);
    }

    [Theory]
    [InlineData("fromKm,toKm,hours,cost", "12+400,12+500,1h 30m,\"$1,200.50\"")]
    [InlineData("from (m),to (m),hours,cost", "12400,12500,PT1H30M,1200.5 EUR")]
    public async Task Positions_durations_and_money_are_read_as_people_write_them(string headings, string cells)
    {
        await target.ImportAsync($"line,time,activity,{headings}\nNorth,2026-03-01,tamping,{cells}");

        var work = Assert.Single(target.Records.Cast<RangeWork>());
        Assert.Equal((12.4, 12.5, 1.5, 1200.5), (work.FromKm, work.ToKm, work.Hours, work.Cost));
    }

    [Fact]
    public async Task Costs_in_thousands_or_in_two_currencies_are_not_stored_as_they_stand()
    {
        var mixed = await target.ImportAsync("asset,time,activity,cost\nA,2026-03-01,repair,€5\nA,2026-03-02,repair,£5");
        var scaled = await Assert.ThrowsAsync<InvalidInputException>(() =>
            target.ImportAsync("asset,time,activity,cost_kEUR\nA,2026-03-01,repair,2", new() { Columns = ["cost=cost_kEUR"] }));

        Assert.Contains("in both '€' and '£'", Assert.Single(mixed.Rejected).Reason);
        Assert.Contains("'kEUR'", scaled.Message);
    }
}
