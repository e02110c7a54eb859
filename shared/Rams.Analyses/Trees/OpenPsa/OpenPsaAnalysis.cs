using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The analysis of a model in Open-PSA XML, with what that format leaves to the tool.</summary>
public sealed class OpenPsaAnalysis
{
    private const double DefaultMissionHours = 8760;

    /// <summary>The one gate to analyse. Null for every event tree, and every gate that no other uses.</summary>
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
    public Analysis Run(Stream xml, WorkLimits limits) => Run([PsaElement.Read(xml, null)], limits);

    /// <summary>Reads the files as one model.</summary>
    /// <inheritdoc cref="Run(Stream, WorkLimits)"/>
    public Analysis RunFiles(IReadOnlyList<string> paths, WorkLimits limits)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var documents = new List<PsaElement>();
        foreach (var path in paths)
        {
            using var xml = InputFile.Open(path);
            documents.Add(PsaElement.Read(xml, paths.Count > 1 ? path : null));
        }

        return Run(documents, limits);
    }

    private static double Hours(string time) => Quantity.TryParse(time, out var quantity)
        ? 24 * quantity.Days("missionTime")
        : throw new InvalidInputException("missionTime", $"{Wording.Quote(time)} is not a length of time. Write it like '4 y' or '720 h'.");

    private Analysis Run(List<PsaElement> documents, WorkLimits limits)
    {
        var hours = MissionTime is null ? DefaultMissionHours : Hours(MissionTime);
        var model = new PsaModel(documents);
        var result = new PsaResult();
        foreach (var phase in PsaPhase.Of(model))
        {
            new PsaStudy(model, phase, hours, ListedSets, limits).AddTo(result, Top);
        }

        if (result is { Sequences: [], FaultTrees: [{ Phase.Name: null, Result: var only }] })
        {
            only.Notes.AddRange(result.Notes);
            return new Analysis("fault-tree", () => FaultTreeJson.ToElement(only), () => FaultTreeReport.Of(only));
        }

        return new Analysis("open-psa", () => PsaOutput.ToJson(result), () => PsaOutput.ToReport(result));
    }
}
