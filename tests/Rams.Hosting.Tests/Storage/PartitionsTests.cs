using System.Globalization;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Tests.Storage;

public sealed class PartitionsTests
{
    [Theory]
    [InlineData("A{0}")]
    [InlineData("Line 12/km {0:000.0}")]
    [InlineData("{0}-left")]
    public void Numbered_tags_spread_evenly(string pattern)
    {
        var counts = Enumerable.Range(0, 64_000).CountBy(number => Partitions.IndexOf(string.Format(CultureInfo.InvariantCulture, pattern, number))).ToList();

        Assert.Equal(Partitions.Total, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value, 850, 1150));
    }

    // Events in transit name their partitions, so the hash may never change. These begin from the published FNV-1a values.
    [Theory]
    [InlineData("a", 0xe40c292c)]
    [InlineData("foobar", 0xbf9cf968)]
    public void The_hash_is_fixed(string tag, uint fnv) => Assert.Equal((int)((fnv * 2654435769) >> 26), Partitions.IndexOf(tag));
}
