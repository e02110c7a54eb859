using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The analysis of a fault tree in Open-PSA XML, with what that format leaves to the tool.</summary>
public sealed class OpenPsaAnalysis
{
    private const double DefaultMissionHours = 8760;

    /// <summary>Null for the one gate that no other uses.</summary>
    public string? Top { get; init; }

    /// <summary>Such as <c>720 h</c>; null for a year.</summary>
    public string? MissionTime { get; init; }

    /// <summary>How many cut sets and path sets to list. Null lists ten cut sets, and leaves path sets out.</summary>
    public int? ListedSets { get; init; }

    public bool IsDefault => Top is null && MissionTime is null && ListedSets is null;

    /// <summary>Whether a text starts with a tag, in any Unicode encoding. No YAML or JSON model does.</summary>
    public static bool IsXml(ReadOnlySpan<byte> start)
    {
        foreach (var each in start)
        {
            if (each is not (0 or 0xEF or 0xBB or 0xBF or 0xFE or 0xFF or (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
            {
                return each == '<';
            }
        }

        return false;
    }

    /// <summary>Whether a file is XML, by its name or else its start. A pipe can be read only once, so it goes by name alone.</summary>
    public static bool IsXml(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (!File.Exists(path) || new FileInfo(path) is { Length: 0 } or { LinkTarget: not null })
        {
            return false;
        }

        using var stream = InputFile.Open(path);
        var start = new byte[256];
        return IsXml(start.AsSpan(0, stream.Read(start)));
    }

    /// <exception cref="InvalidInputException">The model is faulty.</exception>
    /// <exception cref="WorkLimitException">It outgrows the limits.</exception>
    public Analysis Run(Stream xml, WorkLimits limits)
    {
        var result = Study(xml, limits);
        return new Analysis("fault-tree", () => FaultTreeJson.ToElement(result), () => FaultTreeReport.Of(result));
    }

    private static double Hours(string time) => Quantity.TryParse(time, out var quantity)
        ? 24 * quantity.Days("missionTime")
        : throw new InvalidInputException("missionTime", $"{Wording.Quote(time)} is not a length of time. Write it like '4 y' or '720 h'.");

    private FaultTreeResult Study(Stream xml, WorkLimits limits)
    {
        var hours = MissionTime is null ? DefaultMissionHours : Hours(MissionTime);
        var model = new PsaModel(xml, hours);
        var tree = model.Tree(Top);
        var result = FaultTreeStudy.Run(tree, tree.States(model.Input), ListedSets ?? FaultTreeStudy.DefaultListed, withPathSets: ListedSets is not null, limits);
        if (model.UsedMissionTime)
        {
            result.Notes.Add(Invariant($"The mission time is {hours:G6} h."));
        }

        return result;
    }
}
