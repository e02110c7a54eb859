namespace Rams.Contracts.Records;

/// <summary>What became of the rows of one request. Good rows are stored beside rejected ones.</summary>
public sealed record IntakeResult(int Accepted, int Duplicates, IReadOnlyList<RejectedRow> Rejected);

/// <param name="Row">The record's place in the request, counted from 1. A header line and blank lines are not counted.</param>
public sealed record RejectedRow(int Row, string Reason);
