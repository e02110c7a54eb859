using System.Diagnostics;
using System.Xml.Linq;

namespace Rams.Cli.Tests;

/// <summary>SCRAM, an independent solver of Open-PSA models, as Debian installs it.</summary>
internal static class Scram
{
    public const string Examples = "/usr/share/scram/input";

    private const string Program = "/usr/bin/scram";

    /// <summary>Skips the test where SCRAM is missing.</summary>
    public static async Task<XElement> SolveAsync(params string[] arguments)
    {
        Assert.SkipUnless(File.Exists(Program) && Directory.Exists(Examples), "Install Debian's scram to compare Open-PSA results with it.");
        var start = new ProcessStartInfo(Program, ["--probability", "true", "--ccf", "true", .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var outputs = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, outputs[1]);
        return XElement.Parse(outputs[0]).Element("results")!;
    }

    /// <summary>The probability of each top gate and sequence.</summary>
    public static Dictionary<(string? Phase, string? InitiatingEvent, string Name), double> Probabilities(XElement results)
    {
        var trees = results.Elements("sum-of-products").Where(tree => tree.Attribute("initiating-event") is null).Select(tree =>
            (Key: ((string?)tree.Attribute("phase"), (string?)null, (string)tree.Attribute("name")!), Value: (double)tree.Attribute("probability")!));
        var sequences = results.Elements("initiating-event").SelectMany(start => start.Elements("sequence"), (start, sequence) =>
            (Key: ((string?)start.Attribute("phase"), (string?)start.Attribute("name"), (string)sequence.Attribute("name")!), Value: (double)sequence.Attribute("value")!));
        return trees.Concat(sequences).ToDictionary(each => each.Key, each => each.Value);
    }
}
