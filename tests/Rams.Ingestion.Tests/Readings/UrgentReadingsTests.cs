using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Tests.Readings;

public sealed class UrgentReadingsTests
{
    [Theory]
    [InlineData(double.NaN, 6, 0, 5000, true)]
    [InlineData(1, 6, 0, 5000, true)]
    [InlineData(6, 11, 0, 5000, true)]
    [InlineData(6, 6.5, 0, 1, false)]
    [InlineData(1, 2, 0, 1, false)]
    [InlineData(1, 6, 30, 1, true)]
    [InlineData(1, 6, 30, 5000, false)]
    public void A_reading_that_enters_a_worse_zone_is_urgent_unless_it_is_in_a_bulk_of_history(double before, double value, int daysOld, int requestRows, bool isUrgent)
    {
        var definition = new AssetClass { Indicators = [new Indicator { Name = "wear", Upper = new Limits { Alert = 5, Failure = 10 } }] };
        var asset = new AssetEntry("A", "rail", new Asset { Tag = "A", Class = "rail" }, 1, DateTimeOffset.UnixEpoch, 1);
        var catalog = Catalog.Empty.With(1, [new ClassEntry("rail", definition, 1, 1)], [asset]);
        var sample = new Sample(0, value, double.NaN, null, Received: daysOld * TimeSpan.MicrosecondsPerDay);

        Assert.Equal(isUrgent, UrgentReadings.IsUrgent(sample, new SeriesHead(new SeriesKey("A", "wear")) { LatestValue = before }, catalog, requestRows));
    }
}
