using Rams.Dashboard.Api;

namespace Rams.Dashboard.Uploads;

/// <summary>What the user has said about a file, by the names of the import route's query.</summary>
internal sealed class UploadOptions
{
    private readonly Dictionary<string, string> values = [];

    public string this[string name]
    {
        get => values.GetValueOrDefault(name, "");
        set => values[name] = value;
    }

    /// <summary>Each line of a value is a parameter of its own.</summary>
    public string Route(bool dryRun) => PlatformApi.Route(
        "imports",
        [
            ("dryRun", dryRun),
            ("rejectedTable", true),
            ("correct", string.IsNullOrWhiteSpace(this["reason"]) ? null : true),
            .. values.SelectMany(option => option.Value.Split('\n', StringSplitOptions.TrimEntries).Select(line => (option.Key, (object?)line))),
        ]);
}
