using CsCheck;
using Rams.Contracts.Records;
using Rams.Hosting.Series;
using Rams.Testing;

namespace Rams.Hosting.Tests.Series;

public sealed class ChunkCodecTests
{
    private static readonly Gen<double> Numbers = Gen.OneOf(
        Gen.Double,
        Gen.Int[-99_999, 99_999].Select(thousandths => thousandths / 1000.0),
        Gen.Long[-1L << 52, 1L << 52].Select(whole => (double)whole),
        OneOf(0, -0.0, double.NaN, double.PositiveInfinity, double.Epsilon, 0.1 + 0.2, 1e-9));

    private static readonly Gen<long> Times = Gen.OneOf(Gen.Long[-1L << 58, 1L << 58], Gen.Long[0, 50].Select(seconds => seconds * 1_000_000));

    [Fact]
    public void Every_bit_comes_back() => Assert.All(
        Gen.Select(Times, Numbers, Numbers, OneOf(null, "inspection", "Vågå"), Times, (time, value, usage, source, received) => new Sample(time, value, usage, source, received))
            .Array[1, 40].Cases(500),
        samples =>
        {
            Assert.Equal(Bits(samples), Bits(ChunkCodec.Unpack(ChunkCodec.Pack(samples))));
            Assert.Equal(Bits(samples), Bits(ChunkCodec.Unpack(ChunkCodec.Pack(samples, compress: true))));
            Assert.Equal(samples, ChunkCodec.Unpack(SamplePacking.Pack(samples)));
        });

    [Fact]
    public void A_sensor_s_reading_takes_under_seven_bytes()
    {
        // Simulated: each minute, with three decimals, and up to half a second on its way.
        var random = new Random(1);
        Sample[] samples =
        [
            .. from minute in Enumerable.Range(30_000_000, 1000)
               let time = minute * TimeSpan.MicrosecondsPerMinute
               select new Sample(time, Math.Round(20 + random.NextDouble(), 3), double.NaN, "probe", time + random.Next(500_000)),
        ];

        Assert.InRange(ChunkCodec.Pack(samples).Length, 1, 7 * samples.Length);
    }

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static IEnumerable<(long, long, long, string?, long)> Bits(Sample[] samples) => samples.Select(sample =>
        (sample.Time, BitConverter.DoubleToInt64Bits(sample.Value), BitConverter.DoubleToInt64Bits(sample.Usage), sample.Source, sample.Received));
}
