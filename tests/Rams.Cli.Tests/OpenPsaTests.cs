using Rams.Testing;
using static Rams.Testing.OpenPsaSamples;

namespace Rams.Cli.Tests;

public sealed class OpenPsaTests : IDisposable
{
    private readonly Cli cli = new();

    [Theory]
    [MemberData(nameof(Encodings), MemberType = typeof(OpenPsaSamples))]
    public async Task A_model_is_read_however_it_was_saved_and_named(string encoding, bool withMark)
    {
        var path = Path.Combine(cli.Folder, "model.opsa");
        File.WriteAllBytes(path, Saved(encoding, withMark));

        var result = (await cli.RunAsync("analyze", path, "--json")).Json;

        Assert.Equal(0.28, (double)result["probability"]!, 1e-15);
        Assert.Equal((2, "bø"), ((int)result["cutSetCount"]!, (string?)result["cutSets"]![0]!["events"]![0]));
    }

    [Fact]
    public async Task A_faulty_model_is_refused_with_its_fault()
    {
        foreach (var (xml, message) in Faulty)
        {
            var path = cli.Write("model.xml", xml);

            var outcome = await cli.RunAsync("analyze", path, "--json");

            outcome.AssertFailedWith(message);
        }
    }

    [Theory]
    [InlineData("--node-limit", "20000", "limit of 20,000 decision diagram nodes. Raise --node-limit")]
    [InlineData("--time-limit", "0.2", "time limit of 0.2 s. Raise --time-limit")]
    public async Task A_model_past_a_limit_is_stopped(string flag, string value, string message) =>
        (await cli.RunAsync("analyze", cli.Write("model.xml", Tangled()), flag, value)).AssertFailedWith(message);

    public void Dispose() => cli.Dispose();
}
