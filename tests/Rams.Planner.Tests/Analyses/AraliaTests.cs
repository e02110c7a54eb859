using System.Globalization;
using Rams.Analyses;
using Rams.Testing;

namespace Rams.Planner.Tests.Analyses;

/// <summary>The Aralia benchmark trees, against the figures of SCRAM 0.16.2.</summary>
public sealed class AraliaTests
{
    [Fact]
    public void All_known_probabilities_and_cut_set_counts_match()
    {
        var known = File.ReadLines(ValidationData.PathOf("fault-trees/expected.csv")).Skip(1).Select(line => line.Split(',')).Where(row => row[1] != "").ToList();

        Assert.Equal((41, 15), (known.Count, known.Count(row => row[2] != "")));
        Assert.All(known, row =>
        {
            var result = AnalysisKinds.Standard.RunFile(ValidationData.PathOf($"fault-trees/{row[0]}.xml")).Result;
            Assert.Equal(Number(row[1]), Number(result.GetProperty("probability").GetDouble().ToString("G6", CultureInfo.InvariantCulture)));
            var count = result.GetProperty("cutSetCount").GetDouble();
            Assert.True(row[2] == "" ? count > 0 : count == Number(row[2]), $"{count} cut sets");
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
