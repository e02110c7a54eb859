using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Recording;

internal enum EntryKind
{
    Maintenance,
    Reading,
    Failure,
}

/// <summary>A record ready to post.</summary>
/// <param name="Words">What it holds, as it was understood.</param>
internal sealed record Submission(string Path, object Row, string Words);

/// <summary>What is typed on the Record page.</summary>
internal sealed class Entry
{
    private DateTimeOffset? questioned;

    public EntryKind Kind { get; set; }

    public string Time { get; set; } = "";

    public string Zone { get; set; } = UserZone.Current.Id;

    public string Indicator { get; set; } = "";

    public string Value { get; set; } = "";

    public string Usage { get; set; } = "";

    public string Activity { get; set; } = "";

    public HashSet<string> Restores { get; } = [];

    public string FailureMode { get; set; } = "";

    public string Severity { get; set; } = "";

    public string Cause { get; set; } = "";

    public string Detection { get; set; } = "";

    public string Item { get; set; } = "";

    public string Delay { get; set; } = "";

    public string Hours { get; set; } = "";

    public string DownTime { get; set; } = "";

    public string Cost { get; set; } = "";

    public FailureRecord? Answers { get; set; }

    public string Note { get; set; } = "";

    /// <summary>The indicators, and the failure modes that follow none.</summary>
    public static IEnumerable<string> Restorable(AssetClass definition) =>
        definition.Indicators.Select(each => each.Name).Union(definition.FailureModes.Where(mode => mode.Indicator is null).Select(mode => mode.Name));

    /// <summary>Drops the choices that a class does not offer.</summary>
    public void Fit(AssetClass definition)
    {
        Indicator = definition.FindIndicator(Indicator)?.Name ?? (definition.Indicators is [var first, ..] ? first.Name : "");
        FailureMode = definition.FailureModes.Any(mode => mode.Name == FailureMode) ? FailureMode : definition.FailureModes is [var only] ? only.Name : "";
        Restores.IntersectWith(Restorable(definition));
    }

    public void Restore(string name, bool restored) => _ = restored ? Restores.Add(name) : Restores.Remove(name);

    /// <summary>Empties what belongs to one record, so that a second press stores nothing twice.</summary>
    public void Clear()
    {
        Value = Usage = Activity = Note = FailureMode = Severity = Cause = Detection = Item = Delay = Hours = DownTime = Cost = "";
        Answers = null;
        Restores.Clear();
    }

    /// <exception cref="InvalidInputException">A field is empty or cannot be read.</exception>
    public Submission Read(string tag, AssetClass definition, DateTimeOffset now)
    {
        var time = EntryText.Time(Time, Zone, now);
        if (time > now.AddMinutes(1) && questioned != time)
        {
            questioned = time;
            throw new InvalidInputException("Time", $"{Show.Time(time)} lies in the future: it is {Show.Time(now)} now. Check it and its zone, or press again to store it as it is.");
        }

        var where = $"on {tag} at {Show.Time(time)}";
        switch (Kind)
        {
            case EntryKind.Reading:
                var indicator = definition.FindIndicator(Indicator) ?? throw new InvalidInputException("Indicator", "None is chosen. Choose one, or add one to the class.");
                var value = EntryText.Number("Value", Value);
                double? usage = indicator.Clock == Clock.Usage ? EntryText.Number("Usage", Usage) : null;
                var counted = usage is { } count ? $", usage {Exact(count, indicator.UsageUnit)}" : "";
                var zone = indicator.ZoneOf(value) is var reached and not Contracts.Conditions.Zone.Normal ? $" This is at or past the {Contracts.RamsJson.Name(reached)} limit." : "";
                return new("readings", new Reading(tag, indicator.Name, time, value, usage, "inspection"), $"{indicator.Name} {Exact(value, indicator.Unit)}{counted} {where}.{zone}");
            case EntryKind.Failure:
                var failure = new FailureRecord
                {
                    Asset = tag,
                    Time = time,
                    FailureMode = EntryText.Required("Failure mode", FailureMode),
                    Severity = Stated(Severity),
                    Cause = Stated(Cause),
                    Detection = Stated(Detection),
                    DelayMinutes = Amount("Delay", Delay),
                    Item = Stated(Item),
                    DownTimeHours = Amount("Down time", DownTime),
                    Cost = Amount("Cost", Cost),
                    Note = Stated(Note),
                };
                return new("failures", failure, $"the failure {failure.FailureMode} {where}.");
            default:
                var work = new MaintenanceRecord
                {
                    Asset = tag,
                    Time = time,
                    Activity = EntryText.Required("Activity", Activity),
                    Restores = [.. Restores.Order(StringComparer.Ordinal)],
                    FailureTime = Answers?.Time,
                    FailureMode = Answers?.FailureMode,
                    Hours = Amount("Work", Hours),
                    Item = Stated(Item),
                    DownTimeHours = Amount("Down time", DownTime),
                    Cost = Amount("Cost", Cost),
                    Note = Stated(Note),
                };
                return new("maintenance", work, $"{work.Activity} {where}. {EffectOf(work)}");
        }
    }

    private static string EffectOf(MaintenanceRecord work) => Activities.KindOf(work.Activity) switch
    {
        WorkKind.Renewal => "It restores everything.",
        WorkKind.Inspection or WorkKind.Test => "It restores nothing. Enter any measured value as a reading.",
        _ => $"It names {(work.Restores.Count == 0 ? "nothing" : string.Join(", ", work.Restores))} as restored.",
    };

    private static string? Stated(string text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private static double? Amount(string label, string text) => Stated(text) is null ? null : EntryText.Number(label, text);

    private static string Exact(double value, string? unit) => FormattableString.Invariant($"{value} {unit}").TrimEnd();
}
