using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Dashboard.Editing;

/// <summary>Which fields of an asset its form shows, and what the platform's reply means for them.</summary>
internal static class AssetForm
{
    public static IEnumerable<FormField> Fields(Draft draft, IReadOnlyList<AssetClass> classes, bool exists)
    {
        var usageUnit = classes.FirstOrDefault(item => item.Name == draft["class"])?.Indicators.Select(indicator => indicator.UsageUnit).FirstOrDefault(unit => unit is not null);
        return
        [
            new("tag", "Tag", "letter case counts") { IsFixed = exists },
            new("class", "Class") { Choices = Choice.Among("Choose a class", classes.Select(item => item.Name ?? "")) },
            new("name", "Name"),
            new("parent", "Part of", "another asset's tag"),
            new("position", "Position on it", "such as 2, or left"),
            new("location.line", "Line"),
            new("location.track", "Track", "where the line has several"),
            new("location.site", "Site", "a station or depot"),
            new("location.fromKm", "From", "km"),
            new("location.toKm", "To", "km"),
            new("manufacturer", "Manufacturer"),
            new("model", "Model"),
            new("serialNumber", "Serial number"),
            new("installed", "In service since") { IsDate = true },
            new("usageRate", "Expected usage", $"{usageUnit} per unit of time, such as 400 /d") { Applies = usageUnit is not null },
        ];
    }

    public static IReadOnlyList<InputProblem> ProblemsOf(IntakeResult result, bool exists) => !exists && result.Duplicates > 0
        ? [new("tag", "An asset has this tag already. Choose another, or edit that asset.")]
        : [.. result.Rejected.Select(row => row.Reason.Split(": ", 2) is [var field, var reason] ? new InputProblem(field, reason) : new InputProblem("", row.Reason))];
}
