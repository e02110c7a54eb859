using System.Text;
using Rams.Analyses.Trees.OpenPsa;
using Rams.Reliability.FaultTrees;
using static Rams.Testing.OpenPsaSamples;

namespace Rams.Planner.Tests.Analyses;

public sealed class OpenPsaTests
{
    [Theory]
    [InlineData($"<and>{A}{B}</and>", 0.02)]
    [InlineData($"<atleast min='1'>{A}{B}</atleast>", 0.28)]
    [InlineData($"<cardinality min='0' max='1'>{A}{B}</cardinality>", 0.98)]
    [InlineData($"<xor>{A}{B}</xor>", 0.26)]
    [InlineData($"<iff>{A}{B}</iff>", 0.74)]
    [InlineData($"<nand>{A}{B}</nand>", 0.98)]
    [InlineData($"<nor>{A}{B}</nor>", 0.72)]
    [InlineData($"<imply>{A}{B}</imply>", 0.92)]
    [InlineData($"<and><not>{A}</not><event name='bø'/><constant value='true'/></and>", 0.18)]
    [InlineData($"<or><and>{A}<house-event name='on'/></and><and>{B}<house-event name='off'/></and></or>", 0.1)]
    public void Each_formula_has_its_meaning(string formula, double expected) =>
        Assert.Equal(expected, Probability(Model(formula, "<define-house-event name='on'><constant value='true'/></define-house-event><define-house-event name='off'/>")), 1e-15);

    // In turn 1 − exp(−0.5), 1 − exp(−0.25), 0.25 − 0.15 exp(−2) and (0.5 + 0.1 − 0.2) / 2.
    [Theory]
    [InlineData("<exponential><float value='0.005'/><system-mission-time/></exponential>", 0.3934693402873666)]
    [InlineData("<Weibull><int value='160'/><int value='2'/><int value='20'/><system-mission-time/></Weibull>", 0.22119921692859512)]
    [InlineData("<GLM><float value='0.1'/><float value='0.005'/><float value='0.015'/><system-mission-time/></GLM>", 0.2296997075145081)]
    [InlineData("<div><sub><add><float value='0.5'/><float value='0.1'/></add><float value='0.2'/></sub><int value='2'/></div>", 0.2)]
    public void Each_expression_has_its_meaning(string expression, double expected) => Assert.Equal(expected, Probability(Model(A, first: expression)), 1e-15);

    [Fact]
    public void A_beta_factor_group_fails_together()
    {
        const string Members = "<basic-event name='x'/><basic-event name='y'/>";
        const string Group = $"<define-CCF-group name='g' model='beta-factor'><members>{Members}</members><distribution><float value='0.1'/></distribution><factor><float value='0.2'/></factor></define-CCF-group>";

        Assert.Equal(0.02 + (0.98 * 0.08 * 0.08), Probability(Model($"<and>{Members}</and>", Group)), 1e-15);
    }

    private static double Probability(string xml) =>
        new OpenPsaAnalysis { MissionTime = "100 h" }.Run(new MemoryStream(Encoding.UTF8.GetBytes(xml)), new WorkLimits()).Result.GetProperty("probability").GetDouble();
}
