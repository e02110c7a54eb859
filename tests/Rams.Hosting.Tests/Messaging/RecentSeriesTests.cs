using Rams.Contracts.Records;
using Rams.Hosting.Messaging;

namespace Rams.Hosting.Tests.Messaging;

public sealed class RecentSeriesTests
{
    [Theory]
    [InlineData(0, true)]
    [InlineData(40, true)]
    [InlineData(60, false)]
    [InlineData(100, false)]
    public void Series_repeat_where_most_of_a_batch_came_before(int firstOfSecondBatch, bool expected)
    {
        var recent = new RecentSeries();
        recent.Note(Hundred(first: 0));
        recent.Note(Hundred(firstOfSecondBatch));

        Assert.Equal(expected, recent.AreRepeating);

        static SeriesKey[] Hundred(int first) => [.. Enumerable.Range(first, 100).Select(number => new SeriesKey($"A{number}", "wear"))];
    }
}
