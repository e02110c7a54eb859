using Rams.Degradation.Calibration;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Calibration;

public class StartLevelTests
{
    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Assets_first_read_in_mid_life_do_not_move_the_level_of_a_new_one(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var restored = History(wear.Definition, [On(0, wear.At(0.8)), On(12, wear.At(0.05))], Day(10));
        var worn = Enumerable.Range(0, random.Next(1, 9)).Select(_ => History(wear.Definition, [On(0, wear.At(0.2 + random.NextDouble()))])).ToArray();

        Assert.Equal(wear.At(0.05), Survey(wear.Definition, [restored, .. worn]).StartLevel);
        Assert.Null(Survey(wear.Definition, worn).StartLevel);
    }

    [Theory]
    [InlineData(-5, 0.4)]
    [InlineData(-400, null)]
    public void A_first_reading_counts_where_it_soon_follows_installation(int installedDay, double? level) =>
        Assert.Equal(level, FleetSurvey.Of([History(Configured, [On(0, 0.4)])], Configured, [Start.AddDays(installedDay)]).StartLevel);
}
