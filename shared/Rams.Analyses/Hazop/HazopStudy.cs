using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Formats.Documents;
using Rams.Formats.Text;

namespace Rams.Analyses.Hazop;

/// <summary>A HAZOP study whose worksheet is a file of its own.</summary>
/// <param name="Worksheet">CSV, with its byte-order mark.</param>
public sealed record HazopStudy(Analysis Analysis, string Worksheet)
{
    /// <param name="worksheetPath">A filled worksheet as CSV or xlsx, which takes the place of any in the study.</param>
    /// <exception cref="InvalidInputException">The study or the worksheet is faulty.</exception>
    public static HazopStudy OfFiles(string studyPath, string? worksheetPath)
    {
        var document = ModelDocument.FromFile(studyPath);
        var kind = document.KindAmong(["hazop"]);
        var model = document.Read<HazopModel>();
        using var filled = worksheetPath is null ? null : InputFile.OpenSeekable(worksheetPath);
        var result = filled is null ? model.Run() : model.Run(filled);
        return new(new Analysis(kind, JsonSerializer.SerializeToElement(result, RamsJson.Options), model.Describe(result)), result.Worksheet);
    }
}
