namespace Rams.Contracts.Records;

/// <summary>The values of one series that were no measurements: marked as bad, a placeholder, or not a number. None of them is stored.</summary>
/// <param name="Count">One that is sent again, or is dated between <paramref name="First"/> and <paramref name="Last"/> when it arrives, adds nothing.</param>
/// <param name="Reason">Why the latest was rejected.</param>
/// <param name="Received">When the latest arrived.</param>
public sealed record BadValues(string Asset, string Indicator, long Count, DateTimeOffset First, DateTimeOffset Last, string Reason, DateTimeOffset Received);
