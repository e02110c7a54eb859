using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;

namespace Rams.Planner.Assets;

/// <summary>The planner's copy of one failure record.</summary>
internal sealed record FailureRow(string Asset, string FailureMode, DateTimeOffset Time);

/// <summary>The failures of one mode in a class, and the time in service in which they were recorded.</summary>
/// <param name="AssetYears">Weighted by each asset's local factor, and kept to two digits so that the class is seldom replanned.</param>
internal sealed record FailureEvidence(string Class, string FailureMode, int Failures, double AssetYears)
{
    /// <summary>Time in service counts only while records were evidently kept: an asset installed decades before the first was not free of failures.</summary>
    /// <param name="first">The class's first failure record.</param>
    /// <param name="last">Its latest failure or maintenance record.</param>
    public static double Exposure(IEnumerable<AssetEntry> assets, string mode, DateTimeOffset first, DateTimeOffset last)
    {
        var years = 0.0;
        foreach (var asset in assets)
        {
            var watched = asset.FirstDefined < first ? asset.FirstDefined : first;
            var start = asset.Definition.Installed is { } installed && installed > watched ? installed : watched;
            var end = asset.Definition.Retired is { } retired && retired < last ? retired : last;
            years += LocalFactors.Of(asset.Definition, mode).FailureRate * Math.Max(0, (end - start).TotalDays) / Quantity.DaysPerYear;
        }

        return Digits.Nearest(years, 2);
    }
}
