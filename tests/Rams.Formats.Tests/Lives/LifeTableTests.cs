using System.Text;
using Rams.Contracts.Api;
using Rams.Formats.Lives;
using Rams.Formats.Tables;

namespace Rams.Formats.Tests.Lives;

public sealed class LifeTableTests
{
    [Theory]
    [InlineData("time,event\n1200.5,1\n900,0", null)]
    [InlineData("Bearings\n\nAge [km];Status\n1.200,5;Failed\n900;still running", "km")]
    [InlineData("operating_hours\tcensored\n1200.5\tno\n900\tyes", "hours")]
    [InlineData("days,F/S\n1200.5,Fail\n900,Suspension", "days")]
    [InlineData("age,unit,failed\n1200.5,h,TRUE\n900,hours,FALSE", "h")]
    [InlineData("asset,time,event\n,[h],\nA,1200.5,1\nasset,time,event\nB,900,0\nTotal,2100.5,1", "h")]
    [InlineData("lower,upper\n1200.5,1200.5\n900,Inf", null)]
    [InlineData("from,time\n1200.5,1200.5\n900,*", null)]
    [InlineData("time\n1200.5\n900+", null)]
    [InlineData("time,event\n1200.5,F\n>900,S", null)]
    [InlineData("age,event\n1200:30,1\n900:00:00,0", "h")]
    [InlineData("age event\n1200.5km 1\n900km 0", "km")]
    [InlineData("age,units,event\n1200.5,km,1\n900,km,0", "km")]
    public void A_table_reads_the_same_however_it_is_spelled(string text, string? unit)
    {
        var table = Read(text);

        Assert.Equal([(1200.5, LifeEvent.Failure), (900, LifeEvent.Censored)], table.Lifetimes.Select(life => (life.Time, life.Event)));
        Assert.Equal(unit, table.Unit);
    }

    [Fact]
    public void Intervals_entries_and_counts_are_kept() => Assert.Equal(
        [new(9, LifeEvent.Failure, 2, 5, 3), new(4, LifeEvent.Left), new LifeRow(8, LifeEvent.Censored, 1)],
        Read("from,time,event,entry,count\n5,9,interval,2,3\n,4,left,,\n,8,0,1,1").Lifetimes);

    [Theory]
    [InlineData("hours,failed,censored\n100,2,0\n200,1,3\nTotal,3,3")]
    [InlineData("hours,No. of failures,suspensions,at risk\n100,2,,6\n200,1,3,4")]
    [InlineData("hours,event,weights\n100,1,2\n200,1,1\n200,0,3")]
    [InlineData("time,n.risk,n.event,n.censor\n100,6,2,0\n200,4,1,3")]
    [InlineData("hours,failed,still in service\n100,2,0\n200,1,3")]
    public void Counts_are_read_under_any_usual_heading(string text) =>
        Assert.Equal([new(100, LifeEvent.Failure, Count: 2), new(200, LifeEvent.Failure), new LifeRow(200, LifeEvent.Censored, Count: 3)], Read(text).Lifetimes);

    [Fact]
    public void A_star_is_an_open_end() => Assert.Equal(
        [LifeEvent.Left, LifeEvent.Failure, LifeEvent.Censored], Read("from,time,count\n*,100,3\n100,200,5\n200,*,20").Lifetimes.Select(life => life.Event));

    [Fact]
    public void Another_mode_censors_a_life() => Assert.Equal(
        [LifeEvent.Failure, LifeEvent.Censored, LifeEvent.Censored],
        Read("time,event,mode\n5,1,Wear\n6,1,crack\n7,0,", new() { FailureMode = "wear" }).Lifetimes.Select(life => life.Event));

    [Theory]
    [InlineData("unit,days,count,event,entry\nA,30,2,Repair,10\nB,50,0,End,\nA,70,0,End,10", null)]
    [InlineData("id,entry,stop,event,n\nA,10,30,1,2\nB,0,50,0,1\nA,30,70,0,1", true)]
    public void Repairs_are_gathered_by_system(string text, bool? isRecurrent) => Assert.Equal(
        ["A 10 30,30 70", "B 0  50"],
        Read(text, new() { IsRecurrent = isRecurrent }).Systems.Select(system => $"{system.Name} {system.Start} {string.Join(',', system.Events)} {system.End}"));

    [Theory]
    [InlineData("time,cens\n5,1\n6,0", "--column event=HEADING")]
    [InlineData("time,status\n5,1\n6,2", "line 3: '2' is not a known event")]
    [InlineData("time,event\n5,1\n6,", "line 3: The event is empty")]
    [InlineData("hours,km,event\n5,6,1", "Both 'hours' and 'km'")]
    [InlineData("start,time,event\n1,5,1", "--column entry=HEADING")]
    [InlineData("from,to,event\n1,5,1\n2,6,0", "--column entry=from")]
    [InlineData("time [h],entry [d],event\n5,1,1", "both 'h' and 'd'")]
    [InlineData("time,unit,event\n5,h,1\n6,d,1", "line 3: The ages are in both")]
    [InlineData("time;event\n6.700;1", "fraction or thousands")]
    [InlineData("time,event\n2026-03-01,1", "is a date")]
    [InlineData("time,event\n0,1", "line 2: A failure at age 0")]
    [InlineData("time,event\n-4,0", "cannot be negative")]
    [InlineData("time,event,entry\n4,1,5", "is after the time")]
    [InlineData("time,event,count\n4,1,1.5", "not a whole number")]
    [InlineData("asset,time,event\nA,4,1\nA,9,0", "--kind recurrent-events")]
    [InlineData("time,event\n4,repair\n9,end\n8,end", "no column 'asset'")]
    [InlineData("time,event,pieces\n4,1,7\n5,0,2", "--column count=HEADING")]
    [InlineData("time,event,Anzahl\n4,1,1\n5,0,20", "--column count=HEADING")]
    [InlineData("time,failures\n4,2\n5,3", "--column count=HEADING")]
    [InlineData("time,at risk,failed\n4,23,1\n5,17,1", "Add a column 'censored'")]
    [InlineData("time,event\n4+,failure", "the event says otherwise")]
    [InlineData("time,event\n4 h,1\n5 d,0", "in both 'h' and 'd'")]
    [InlineData("days,event", "no rows of data")]
    [InlineData("asset,time,event\nA,14,repair\nA,9,end", "line 2, 'A': The event at 14 is after the end")]
    [InlineData("asset,time,event\nA,4,end\nA,9,end", "ended already on line 2")]
    public void A_faulty_or_ambiguous_table_is_refused(string text, string message) => Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Fact]
    public void A_space_that_looks_like_another_names_the_same_system() => Assert.Single(Read("asset,time,event\nCar\u00A01,4,repair\nCar  1,9,end").Systems);

    [Fact]
    public void Options_settle_what_the_table_leaves_open()
    {
        var layout = new TableOptions { Columns = new Dictionary<string, string> { ["entry"] = "from" }, Defaults = new Dictionary<string, string> { ["event"] = "censored" } };

        Assert.Equal([new(5, LifeEvent.Failure, 1), new LifeRow(6, LifeEvent.Censored, 2)], Read("from,to,event\n1,5,1\n2,6,", new() { Layout = layout }).Lifetimes);
        Assert.Contains("every row is read as a failure", Assert.Single(Read("hours\n5\n6").Notes));
    }

    private static LifeTable Read(string text, LifeTableOptions? options = null) => LifeTable.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), options ?? new());
}
