using CsCheck;
using Rams.Reliability.Track;
using Rams.Testing;

namespace Rams.Reliability.Tests.Track;

public class TrackTests
{
    [Fact]
    public void A_shift_is_found_to_a_tenth_of_a_metre_in_smooth_and_in_rough_signals()
    {
        foreach (var (shiftM, smoothing, seed) in Gen.Select(Gen.Double[-60, 60], Gen.Double[0.2, 1], Gen.Int[1, 1000]).Cases(20))
        {
            var signal = Noise(seed, smoothing);

            var pieces = RunAligner.Align(Profile(signal, -shiftM), [Profile(signal, 0)]).Where(piece => piece.Km is > 0.2 and < 1.8).ToList();

            Assert.NotEmpty(pieces);
            Assert.All(pieces, piece => Assert.True(piece.IsSure && Math.Abs(piece.Match.ShiftM - shiftM) < 0.15, $"{shiftM}: {piece}"));
        }
    }

    [Fact]
    public void Unrelated_track_and_a_pure_wave_are_never_sure()
    {
        var wave = Enumerable.Range(0, 8000).Select(point => Math.Sin(point / 7.3)).ToArray();
        var pairs = Enumerable.Range(1, 20).Select(seed => (Noise(seed, 0.1), Noise(100 + seed, 0.1))).Append((wave, wave));

        Assert.All(pairs, pair => Assert.DoesNotContain(RunAligner.Align(Profile(pair.Item1, 5), [Profile(pair.Item2, 0)]), piece => piece.IsSure));
    }

    [Fact]
    public void A_defect_s_dates_follow_the_confidence_band_of_its_line()
    {
        // The line is 2.8 + 0.7 u, where u = x - 2, and its squared residuals sum to 1.9. With t = 2.3534 for 3 degrees of freedom,
        // 2.8 + 0.7 u ± 2.3534 √(1.9/3) √(0.2 + u²/10) = 10 has the roots u = 5.489 and 66.91.
        var growth = DefectGrowth.Of([(0, 1), (1, 3), (2, 2), (3, 4), (4, 4)])!;

        Assert.Equal(7.489, growth.DayOf(limit: 10, direction: 1, probability: 0.05, from: 4) ?? 0, tolerance: 0.02);
        Assert.Equal(2 + (7.2 / 0.7), growth.DayOf(limit: 10, direction: 1, probability: 0.5, from: 4) ?? 0, tolerance: 0.02);
        Assert.Equal(68.91, growth.DayOf(limit: 10, direction: 1, probability: 0.95, from: 4) ?? 0, tolerance: 0.05);
    }

    private static double[] Noise(int seed, double smoothing)
    {
        var (random, level) = (new Random(seed), 0.0);
        return [.. Enumerable.Range(0, 8000).Select(_ => level += smoothing * (random.NextDouble() - 0.5 - level))];
    }

    private static TrackProfile Profile(double[] values, double offsetM)
    {
        var profile = new TrackProfile();
        profile.Add("level", [.. values.Select((_, point) => ((0.25 * point) + offsetM) / 1000)], point => values[point], spacingKm: 0.00025);
        return profile;
    }
}
