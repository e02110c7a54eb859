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

    [Fact]
    public async Task Several_files_are_one_model_and_a_fault_names_its_file()
    {
        var tree = cli.Write("tree.xml", $"<opsa-mef><define-gate name='both'><and>{A}<gate name='top'/></and></define-gate></opsa-mef>");
        var data = cli.Write("data.xml", Model(B));

        Assert.Equal(0.02, (double)(await cli.RunAsync("analyze", tree, "--json", data, data)).Json["probability"]!, 1e-15);
        (await cli.RunAsync("analyze", tree)).AssertFailedWith("'a' is not defined. Define it, or give rams analyze all the files");
        (await cli.RunAsync("analyze", data, cli.Write("copy.xml", Model(B)))).AssertFailedWith($"copy.xml, line 2: 'top' is defined twice, first at {data}, line 2");
        (await cli.RunAsync("analyze", data, cli.Write("model.yaml", "kind: risk"))).AssertFailedWith("model.yaml' is not an XML file");
        (await cli.RunAsync("analyze", tree, data, "--report", data)).AssertFailedWith("the input itself");
        (await cli.RunAsync("analyze", tree, data, "--tpo", "top")).AssertFailedWith("Did you mean '--top'?");
    }

    [Fact]
    public async Task Each_top_gate_is_printed_unless_one_is_chosen()
    {
        var path = cli.Write("model.xml", Model(Either, $"<define-gate name='both'><and>{A}{B}</and></define-gate>"));

        Assert.Matches(@"top +0\.28 +2 +bø\s+both +0\.02 ", (await cli.RunAsync("analyze", path)).Output);
        Assert.Equal(0.02, (double)(await cli.RunAsync("analyze", path, "--top", "both", "--json")).Json["probability"]!, 1e-15);
    }

    [Theory]
    [InlineData("--node-limit", "20000", "limit of 20,000 decision diagram nodes. Raise --node-limit")]
    [InlineData("--time-limit", "0.2", "time limit of 0.2 s. Raise --time-limit")]
    public async Task A_model_past_a_limit_is_stopped(string flag, string value, string message) =>
        (await cli.RunAsync("analyze", cli.Write("model.xml", Tangled()), flag, value)).AssertFailedWith(message);

    public void Dispose() => cli.Dispose();
}
