using Rams.Contracts.Definitions;
using Rams.Dashboard.Editing;

namespace Rams.Dashboard.Track;

/// <summary>The fields of the track page's forms.</summary>
internal static class TrackForms
{
    public static IReadOnlyList<FormField> Reason { get; } = [new("reason", "Reason")];

    public static IReadOnlyList<FormField> Change =>
    [
        .. Stretch, new("attributes.speed", "Speed", "as the class's limits count it"), new("usageRate", "Traffic", "such as 12 /y, in the class's usage unit"),
        new("from", "From", "if empty, it corrects the first value") { IsDate = true },
    ];

    public static IReadOnlyList<FormField> Finding =>
    [
        new("line", "Line"), new("track", "Track", "where the line has several"), new("km", "Position", "km"), new("kind", "Kind", "an indicator, such as crack, or any name"),
        new("size", "Size"), new("unit", "Unit", "if not the indicator's"), new("time", "Found on") { IsDate = true }, new("note", "Note"),
    ];

    public static IReadOnlyList<FormField> Restriction =>
    [
        .. Stretch, new("speedKmh", "Speed allowed", "km/h"), new("what", "What is restricted", "if not only the speed"), new("reason", "Reason"),
        new("since", "Since", "now, if empty") { IsTime = true }, new("trainsPerDay", "Trains a day", "if the segments do not say"),
        new("passengersPerTrain", "Passengers a train", "if the segments do not say"), new("costPerDay", "Cost a day", "in place of the worked-out one"),
    ];

    private static FormField[] Stretch => [new("line", "Line"), new("track", "Track", "where the line has several"), new("fromKm", "From km"), new("toKm", "To km")];

    public static IReadOnlyList<FormField> Cut(IEnumerable<AssetClass> classes) =>
    [
        .. Stretch, new("class", "Class") { Choices = Choice.Among("Choose a class", classes.Select(definition => definition.Name ?? "")) },
        new("lengthM", "Segment length", "m; 200 if empty"), new("attributes.speed", "Speed", "if the class's limits follow it"), new("usageRate", "Traffic", "such as 12 /y"),
    ];

    public static IReadOnlyList<FormField> Work =>
    [
        .. Stretch, new("time", "Done on") { IsDate = true }, new("activity", "Activity", "such as tamping"), new("restores", "Restores", "indicators, with commas between"),
        new("class", "Class", "if only its assets"), new("cost", "Cost"), new("note", "Note"),
    ];

    public static string Place(string? line, string? track, double? from, double? to) =>
        FormattableString.Invariant($"{line}{(track is null ? "" : $" track {track}")}{(from is null ? "" : ", km ")}{from:0.000}{(to == from ? "" : " to ")}{(to == from ? null : to):0.000}");
}
