namespace Rams.Testing;

/// <summary>Public data sets that are kept outside the repository because of their licences.</summary>
internal static class ValidationData
{
    /// <summary>The full path of a data file. Skips the calling test where the folder is not set.</summary>
    public static string PathOf(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("RAMS_VALIDATION_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "RAMS_VALIDATION_DATA does not name the folder of validation data.");
        return Path.GetFullPath(Path.Combine(folder, relativePath));
    }
}
