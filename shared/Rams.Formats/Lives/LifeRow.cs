using static System.FormattableString;

namespace Rams.Formats.Lives;

/// <summary>What was seen of an item at an age.</summary>
public enum LifeEvent
{
    /// <summary>It failed then or, where the row says when it last worked, since then.</summary>
    Failure,

    /// <summary>It still worked: right censoring.</summary>
    Censored,

    /// <summary>It had failed at some time before: left censoring.</summary>
    Left,
}

/// <summary>The life of one item or of several alike, as a table or a model states it.</summary>
/// <param name="Time">An age.</param>
/// <param name="Entry">The age at which observation began.</param>
/// <param name="From">The age at which an item that was found failed was last seen working.</param>
public sealed record LifeRow(double Time, LifeEvent Event, double Entry = 0, double? From = null, long Count = 1)
{
    internal const long MaxItems = 1_000_000_000;

    /// <summary>Why this is no life, with the remedy. Null for a sound row.</summary>
    public string? Problem() =>
        AgeProblem("time", Time) ?? AgeProblem("entry", Entry) ?? AgeProblem("from", From ?? 0) ?? (this switch
        {
            { Count: < 0 or > MaxItems } => Invariant($"The count is {Count}. Give a whole number from 0 to {MaxItems:N0}."),
            { Count: 0 } => null,
            _ when Entry > Time => Invariant($"The entry, {Entry}, is after the time, {Time}. Count both from when the item was new."),
            _ when From > Time => Invariant($"The item last worked at {From}, which is after the time, {Time}. Swap them."),
            { Event: LifeEvent.Censored } => null,
            { Time: 0 } => "A failure at age 0 fits no distribution. Leave out items that never worked, or give the age by which it had failed and the event 'left'.",
            _ when Entry == Time => Invariant($"The item failed at its entry age, {Entry}, so it was never at risk. Give the ages more exactly, or leave the row out."),
            _ => null,
        });

    internal static string? AgeProblem(string field, double age) => age switch
    {
        < 0 => Invariant($"The {field} is {age}. An age cannot be negative."),
        0 or (>= 1e-50 and <= 1e50) => null,
        _ => Invariant($"The {field} is {age}. Use a unit in which ages lie between 1e-50 and 1e50."),
    };
}
