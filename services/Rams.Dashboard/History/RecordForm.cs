using Rams.Contracts.Records;
using Rams.Dashboard.Api;
using Rams.Dashboard.Editing;

namespace Rams.Dashboard.History;

/// <summary>The fields of a failure or maintenance record, and the codes that they offer.</summary>
internal static class RecordForm
{
    private static readonly FormField[] Identity = [new("asset", "Asset"), new("time", "Time") { IsTime = true }];
    private static readonly FormField[] Impact = [new("item", "Part"), new("downTimeHours", "Down time", "h"), new("cost", "Cost"), new("note", "Note")];

    /// <summary>By name; none where the platform does not answer, since a form works without them.</summary>
    public static async Task<Dictionary<string, CodeList>> CodesAsync(this PlatformApi api)
    {
        try
        {
            return (await api.ListAsync<CodeList>("codes")).ToDictionary(list => list.Name ?? "");
        }
        catch (ApiException)
        {
            return [];
        }
    }

    public static IEnumerable<FormField> OfFailure(Draft draft, Dictionary<string, CodeList> codes)
    {
        return [.. Identity, new("failureMode", "Failure mode"), Coded("severity", "Severity"), Coded("cause", "Cause"), Coded("detection", "Detection"), new("delayMinutes", "Delay", "min"), .. Impact];

        FormField Coded(string name, string label) => new(name, label)
        {
            Choices = codes.GetValueOrDefault(name) is { Open: false } list ? Choice.Among("Not stated", list.Codes.Select(entry => entry.Code).Append(draft[name])) : null,
        };
    }

    public static IEnumerable<FormField> OfMaintenance() =>
        [.. Identity, new("activity", "Activity"), new("failureMode", "Failure answered", "its mode"), new("failureTime", "Time of that failure") { IsTime = true }, new("hours", "Work", "h"), .. Impact];
}
