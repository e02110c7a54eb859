using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Degradation.Restorations;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Conditions;

/// <summary>Nothing hides a breach, on random indicators and histories.</summary>
public class BreachInSightTests
{
    private const double Today = 100;
    private const double Second = 1.0 / TimeSpan.SecondsPerDay;

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Nothing_dated_ahead_clears_a_breach_that_arrives_later(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var ahead = Enumerable.Range(0, random.Next(1, 8)).Select(i => Sent(Today + 0.01 + random.NextDouble(), wear.At(0.1), arrived: Today + (i * Second))).ToList();
        var repair = new Restoration("A1", Day(Today + 0.01 + random.NextDouble()), "repair", Revision: 1, ["wear"]) { Received = Day(Today) };

        // Measured a little before or after the others arrived, and sent with some delay.
        var breach = Sent(Today + (random.Next(-600, 600) * Second), wear.At(1.2), arrived: Today + (601 * Second));
        var history = SeriesHistory.Of([.. Calm(wear, random).Concat(ahead).Append(breach).OrderBy(sample => sample.Time)], seed % 2 == 0 ? [repair] : [], wear.Definition);

        var condition = Fold(wear.Definition, history);

        Assert.Equal((Zone.Failure, breach.Value, Zone.Failure), (condition.Zone, condition.LastValue, condition.OpenBreach()?.Zone));
        Assert.Equal(UnixMicroseconds.ToTime(ahead[^1].Time), condition.ClockFault?.DatedAt);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Taking_readings_in_as_they_arrive_gives_what_folding_them_all_does(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var indicator = wear.Definition;
        var arrivals = Enumerable.Range(1, 30)
            .Select(i => Sent((i * 0.01) + (random.Next(3) == 0 ? random.NextDouble() * 0.1 : -random.NextDouble() * 0.02), wear.At(1.2 * random.NextDouble()), arrived: i * 0.01))
            .ToList();
        var (state, rules) = Learn(indicator, [arrivals[0]]);
        var estimator = Estimator.For(rules.Model);

        foreach (var count in Enumerable.Range(2, arrivals.Count - 1))
        {
            var folded = SeriesState.Fold(History(indicator, [.. arrivals.Take(count).OrderBy(sample => sample.Time)]), indicator, estimator);
            state = new SeriesFolder(state, indicator, estimator).TryAdd([arrivals[count - 1]]) ? state : folded;

            Assert.Equal(Text(folded), Text(state));
        }

        string Text(SeriesState series) => JsonSerializer.Serialize(ConditionReport.Of("A1", series, rules, estimator), RamsJson.Options);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Stored_placeholders_change_nothing(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var indicator = wear.Definition with { Placeholders = [wear.At(0), -999] };
        Sample[] measured = [.. Calm(wear, random), On(Today, wear.At(1.1))];
        var placeholders = Enumerable.Range(1, 6).Select(day => On(Today + day, indicator.Placeholders[random.Next(2)]));

        var (with, without) = (Fold(indicator, [.. measured, .. placeholders]), Fold(indicator, measured));

        Assert.Equal((without.Zone, without.Level, without.Readings), (with.Zone, with.Level, with.Readings));
        Assert.Equal(Zone.Failure, with.OpenBreach()?.Zone);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Hovering_is_one_breach_and_a_return_after_a_good_reading_is_news(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var indicator = wear.Definition with { ClearAfter = 3 };
        double[] hovering = [wear.At(0.705), .. Enumerable.Range(0, 30).Select(_ => wear.At(0.69 + (0.02 * random.NextDouble())))];

        var hovered = Assert.Single(Fold(indicator, Daily(hovering)).Breaches);
        var returned = Assert.Single(Fold(indicator, Daily([.. hovering, wear.At(0.1), wear.At(0.75)])).Breaches);

        Assert.Equal((null, null), (hovered.End, hovered.RelapsedAt));
        Assert.Equal(Start.AddDays(32), returned.RelapsedAt);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void A_latched_breach_ends_by_work_or_closure_alone(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var indicator = wear.Definition with { Latch = true };
        var samples = Daily([wear.At(0.1), wear.At(0.5 + random.NextDouble()), .. Enumerable.Range(0, 20).Select(_ => wear.At(0.3 * random.NextDouble()))]);
        var closure = Restored(Day(30)) with { Activity = Activities.Closure, Closure = "No flat found" };

        var closed = Fold(indicator, SeriesHistory.Of([.. samples], [closure], indicator));

        Assert.Equal(Start.AddDays(1), Fold(indicator, samples).OpenBreach()?.Start);
        Assert.Null(Fold(indicator, samples, Day(30)).OpenBreach());
        Assert.Equal((Start.AddDays(30), "No flat found", samples.Length), (closed.Breaches[0].End, closed.Breaches[0].Closure, closed.Readings));
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void A_reading_that_is_set_aside_leaves_no_reassuring_life(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var share = 0.6 + (0.35 * random.NextDouble());

        var condition = Fold(wear.Definition, [.. Calm(wear, random), On(Today, wear.At(share))]);

        // The class wears through its whole span in 1000 days.
        Assert.Equal(UnconfirmedReading.Worse, condition.Unconfirmed);
        Assert.InRange(condition.RemainingLife.P50!.Value, 0, 1.4 * (1 - share) * 1000);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Work_at_the_time_of_the_reading_that_prompted_it_ends_the_breach_and_an_inspection_does_not(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        Sample[] samples = [.. Calm(wear, random), On(Today, wear.At(0.7 + random.NextDouble()))];
        var rules = Learn(wear.Definition, samples).Rules;

        var condition = Fold(wear.Definition, samples, Day(Today));

        Assert.Equal((Zone.Normal, null), (condition.Zone, condition.OpenBreach()));
        Assert.Null((Restored(Day(Today)) with { Activity = "inspection" }).For(rules));
    }

    private static Sample Sent(double day, double value, double arrived) => On(day, value) with { Received = Day(arrived) };

    /// <summary>Readings as the class expects them, up to some days before today.</summary>
    private static List<Sample> Calm(RandomIndicator wear, Random random) =>
        [.. Enumerable.Range(0, random.Next(4, 10)).Select(i => i * 10).Select(day => Sent(day, wear.At(0.05 + (day / 1000.0) + (0.01 * random.NextDouble())), arrived: day))];
}
