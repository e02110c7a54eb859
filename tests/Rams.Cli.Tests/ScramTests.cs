using System.Text.Json.Nodes;
using System.Xml.Linq;
using static System.FormattableString;

namespace Rams.Cli.Tests;

public sealed class ScramTests : IDisposable
{
    private const string Time = "<system-mission-time/>";

    private readonly Cli cli = new();
    private readonly Random random = new(1);

    [Theory]
    [InlineData("BSCU/BSCU")]
    [InlineData("Baobab/baobab1", "Baobab/baobab1-basic-events")]
    [InlineData("Baobab/baobab2", "Baobab/baobab2-basic-events")]
    [InlineData("Chinese/chinese", "Chinese/chinese-basic-events")]
    [InlineData("Chinese/chinese", "Chinese/high-prob")]
    [InlineData("Chinese/chinese", "Chinese/mcs_prob")]
    [InlineData("Chinese/chinese", "Chinese/mixed_mcs_prob")]
    [InlineData("EventTrees/attack")]
    [InlineData("EventTrees/attack", "EventTrees/attack_alignment")]
    [InlineData("EventTrees/bcd")]
    [InlineData("EventTrees/gas_leak/gas_leak_reactive")]
    [InlineData("EventTrees/gas_leak/gas_leak", "EventTrees/gas_leak/gas_leak_reactive")]
    [InlineData("HIPPS/HIPPS")]
    [InlineData("Lift/lift")]
    [InlineData("SmallTree/SmallTree")]
    [InlineData("Theatre/theatre")]
    [InlineData("ThreeMotor/three_motor")]
    [InlineData("ThreeMotor/event_tree", "ThreeMotor/three_motor")]
    [InlineData("TwoTrain/common_cause")]
    [InlineData("TwoTrain/substitutions")]
    [InlineData("TwoTrain/two_train")]
    [InlineData("TwoTrain/two_train", "TwoTrain/event_tree")]
    [InlineData("TwoTrain/two_train_alignment")]
    [InlineData("ne574/ne574")]
    public Task An_example_agrees(params string[] names) => AssertAgreesAsync([.. names.Select(name => $"{Scram.Examples}/{name}.xml")]);

    [Fact]
    [Trait("Length", "Long")]
    public Task The_largest_example_agrees() => AssertAgreesAsync($"{Scram.Examples}/CEA9601/CEA9601.xml", $"{Scram.Examples}/CEA9601/CEA9601-basic-events.xml");

    [Fact]
    public async Task Substitutions_with_a_source_give_the_same_cut_sets()
    {
        const string Path = $"{Scram.Examples}/TwoTrain/nondeclarative_substitutions.xml";
        var products = (await Scram.SolveAsync("--mcub", Path)).Descendants("product");

        var result = (await cli.RunAsync("analyze", Path, "--json")).Json;

        Assert.Equal(
            products.Select(product => string.Join(' ', product.Elements().Select(each => (string?)each.Attribute("name")).Order())).Order(),
            result["cutSets"]!.AsArray().Select(set => string.Join(' ', set!["events"]!.AsArray().Select(name => (string?)name).Order())).Order());
    }

    [Fact]
    public async Task Random_expressions_agree_in_each_phase()
    {
        const string Phases = "<define-alignment name='year'><define-phase name='short' time-fraction='0.25'/><define-phase name='long' time-fraction='0.75'/></define-alignment>";

        // SCRAM wants an expression's whole range between 0 and 1, not only its value.
        var trees = Enumerable.Range(0, 10).SelectMany(_ => Expressions()).Select((expression, i) => Invariant($"""
            <define-fault-tree name='t{i}'>
              <define-gate name='top' role='private'><basic-event name='e'/></define-gate>
              <define-basic-event name='e' role='private'><min><int value='1'/><max><int value='0'/>{expression}</max></min></define-basic-event>
            </define-fault-tree>
            """));

        await AssertAgreesAsync(cli.Write("model.xml", $"<opsa-mef>{Phases}{string.Concat(trees)}</opsa-mef>"));
    }

    [Theory]
    [InlineData("MGL", 2)]
    [InlineData("alpha-factor", 1)]
    [InlineData("phi-factor", 1)]
    public async Task Random_common_cause_groups_agree(string model, int lowestLevel)
    {
        var trees = Enumerable.Range(0, 20).Select(i =>
        {
            var size = random.Next(3, 6);
            var members = string.Concat(Enumerable.Range(0, size).Select(member => Invariant($"<basic-event name='m{i}-{member}'/>")));
            var weights = Enumerable.Range(0, random.Next(2, size + 1) - lowestLevel + 1).Select(_ => random.NextDouble()).ToList();
            var total = model == "MGL" ? 1 : weights.Sum();
            var factors = weights.Select((weight, place) => Invariant($"<factor level='{lowestLevel + place}'><float value='{weight / total}'/></factor>"));
            return Invariant($"""
                <define-fault-tree name='t{i}'>
                  <define-gate name='top{i}'><atleast min='{random.Next(2, size)}'>{members}</atleast></define-gate>
                  <define-CCF-group name='g{i}' model='{model}'>
                    <members>{members}</members><distribution>{Float(0.001, 0.2)}</distribution><factors>{string.Concat(factors)}</factors>
                  </define-CCF-group>
                </define-fault-tree>
                """);
        });

        await AssertAgreesAsync(cli.Write("model.xml", $"<opsa-mef>{string.Concat(trees)}</opsa-mef>"));
    }

    public void Dispose() => cli.Dispose();

    private static string Tag(string name, params string[] arguments) => $"<{name}>{string.Concat(arguments)}</{name}>";

    private static Dictionary<(string? Phase, string? InitiatingEvent, string Name), double> Probabilities(JsonNode result)
    {
        IEnumerable<JsonNode?> items = result["faultTrees"] is JsonArray trees ? [.. trees, .. result["sequences"]!.AsArray()] : [result];
        return items.ToDictionary(item => ((string?)item!["phase"], (string?)item["initiatingEvent"], (string)(item["top"] ?? item["name"])!), item => (double)item!["probability"]!);
    }

    private string Float(double low, double high) => new XElement("float", new XAttribute("value", low + ((high - low) * random.NextDouble()))).ToString();

    private IEnumerable<string> Expressions()
    {
        string Share() => Float(0.05, 0.45);
        string Rate() => Float(1e-5, 1e-3);
        string Test(string isAvailable) => Tag(
            "periodic-test", Rate(), Rate(), Float(1e-3, 0.1), Float(400, 900), Float(0, 3000), Share(), Float(1, 400), $"<bool value='{isAvailable}'/>", Share(), Share(), Time);
        string[] functions = ["sin", "cos", "tan", "asin", "atan", "sinh", "tanh", "sqrt", "abs", "floor", "ceil"];
        string[] operations = ["add", "mul", "min", "max", "mean", "pow", "lt", "gt", "leq", "geq", "eq", "df", "and", "or"];
        return
        [
            Tag("periodic-test", Rate(), Float(100, 3000), Float(0, 3000), Time),
            Tag("periodic-test", Rate(), "<int value='730'/>", "<int value='0'/>", Time),
            Tag("periodic-test", Rate(), Float(1e-4, 0.1), Float(100, 3000), Float(0, 3000), Time),
            Tag("periodic-test", "<float value='1e-3'/>", "<float value='1e-3'/>", Float(100, 3000), Float(0, 3000), Time),
            Test("true"),
            Test("false"),
            Tag("uniform-deviate", Share(), Float(0.5, 1)),
            Tag("normal-deviate", Share(), Rate()),
            Tag("lognormal-deviate", Rate(), Float(2, 5), "<float value='0.95'/>"),
            Tag("lognormal-deviate", Float(-9, -6), Float(0.2, 1)),
            Tag("gamma-deviate", Float(1, 5), Rate()),
            Tag("beta-deviate", Float(1, 2), Float(50, 90)),
            Tag("histogram", Rate(), Tag("bin", Share(), Float(1, 9)), Tag("bin", Float(0.5, 1), Float(1, 9))),
            Tag("ite", Tag("not", Tag("lt", Share(), Share())), Share(), Share()),
            Tag("switch", Tag("case", Tag("gt", Time, Float(0, 9000)), Share()), Tag("case", Tag("gt", Share(), Share()), Share()), Share()),
            Tag("div", Tag("add", Tag("acos", Share()), Tag("cosh", Share()), Tag("exp", Share()), Tag("log", Float(1, 2)), Tag("log10", Float(1, 9))), "<pi/>", "<pi/>"),
            Tag("div", Tag("mod", Float(10, 99), Float(2, 9)), "<int value='10'/>"),
            .. functions.Select(name => Tag(name, Share())),
            .. operations.Select(name => Tag(name, Share(), Share())),
        ];
    }

    private async Task AssertAgreesAsync(params string[] paths)
    {
        // The order limits only the cut sets that SCRAM lists.
        var expected = Scram.Probabilities(await Scram.SolveAsync(["--limit-order", "2", .. paths]));

        var outcome = await cli.RunAsync(["analyze", "--json", .. paths]);

        Assert.Equal("", outcome.Error);
        var actual = Probabilities(outcome.Json);
        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected, each => Assert.Equal(each.Value, actual[each.Key], each.Value * 1e-5));
    }
}
