using Rams.Contracts.Conditions;
using Rams.Dashboard.Charts;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class LaneTests
{
    [Fact]
    public void Marks_lie_at_their_kilometres_and_the_graver_covers_the_other()
    {
        LaneMark[] marks = [new(12, 13, Zone.Failure, "bad", null), new(10, 15, Zone.Normal, "good", null), new(30, 31, Zone.Alert, "beyond", null)];

        var lane = Lane.Of("Condition", marks, from: 10, to: 20);

        Assert.Equal([(0, 20, "good"), (20, 10, "bad"), (30, 20, "good")], lane.Marks.Select(placed => (placed.Left, placed.Width, placed.Mark.Words)));
    }

    [Fact]
    public void One_failed_segment_among_thousands_is_always_drawn()
    {
        const int Segments = 5000;
        var random = new Random(1);
        foreach (var failed in Enumerable.Range(0, 20).Select(_ => random.Next(Segments)).Append(0).Append(Segments - 1))
        {
            var marks = Enumerable.Range(0, Segments).Select(index => new LaneMark(index * 0.2, (index + 1) * 0.2, index == failed ? Zone.Failure : (Zone)random.Next(3), "", null));

            var lane = Lane.Of("Condition", marks, from: 0, to: 1000);

            Assert.InRange(lane.Marks.Count, 1, Lane.Cells);
            Assert.Equal(100.0 * failed / Segments, Assert.Single(lane.Marks, placed => placed.Mark.Zone == Zone.Failure).Left, tolerance: 0.25);
        }
    }
}
