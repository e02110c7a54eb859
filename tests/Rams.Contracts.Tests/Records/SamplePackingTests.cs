using CsCheck;
using Rams.Contracts.Records;
using Rams.Testing;

namespace Rams.Contracts.Tests.Records;

public sealed class SamplePackingTests
{
    private static readonly Gen<Sample[]> Samples = Gen.Select(
        Gen.Long,
        Gen.Double,
        Gen.OneOf(Gen.Double, Gen.Const(double.NaN)),
        Gen.OneOf<string?>(null, "car 7", "målevogn"),
        Gen.OneOf(Gen.Long, Gen.Const(42L)),
        (time, value, usage, source, received) => new Sample(time, value, usage, source, received)).Array[0, 20];

    [Fact]
    public void Samples_survive_packing() =>
        Assert.All(Samples.Cases(300), samples => Assert.Equal(samples, SamplePacking.UnpackSamples(SamplePacking.Pack(samples))));

    [Fact]
    public void Series_survive_packing() => Assert.All(
        Gen.Select(Gen.OneOf("A1", "Vågå/km 1", "軌道"), Samples, (asset, samples) => new SeriesSamples(new SeriesKey(asset, "wear"), samples)).Array[0, 5].Cases(100),
        series =>
        {
            var unpacked = ReadingsRecorded.Of(series).Unpack();

            Assert.Equal(series.Select(one => (one.Key, one.Samples.Count)), unpacked.Select(one => (one.Key, one.Samples.Count)));
            Assert.Equal(series.SelectMany(one => one.Samples), unpacked.SelectMany(one => one.Samples));
        });

    // Version, count, flags, 300 in 7-bit groups, 1.0 and 2.0 in little-endian IEEE 754, "a", 5.
    [Fact]
    public void Stored_layout_stays_as_documented() => Assert.Equal(
        "01" + "01" + "07" + "AC02" + "000000000000F03F" + "0000000000000040" + "0161" + "05",
        Convert.ToHexString(SamplePacking.Pack([new Sample(300, 1, 2, "a", 5)])));

    [Theory]
    [InlineData("")]
    [InlineData("0200")]
    [InlineData("01FFFFFF7F")]
    public void Unknown_version_or_impossible_count_is_refused(string hex) =>
        Assert.Throws<InvalidDataException>(() => SamplePacking.UnpackSamples(Convert.FromHexString(hex)));

    [Fact]
    public void Truncated_block_is_refused() =>
        Assert.Throws<EndOfStreamException>(() => SamplePacking.UnpackSamples(SamplePacking.Pack([new Sample(300, 1, 2, "a", 5)])[..^1]));
}
