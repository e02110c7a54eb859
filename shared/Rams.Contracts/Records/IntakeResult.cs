using System.Text.Json.Serialization;
using Rams.Contracts.Track;

namespace Rams.Contracts.Records;

/// <summary>What became of the rows of one request. Good rows are stored beside rejected ones.</summary>
public sealed record IntakeResult(int Accepted, int Duplicates, IReadOnlyList<RejectedRow> Rejected)
{
    /// <summary>Rows that replaced a stored reading. They are not among the accepted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Corrected { get; init; }

    /// <summary>Of the accepted, the readings of a position to which no part is known to have been fitted. They are kept until one is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Waiting { get; init; }

    /// <summary>For a measurement-car run: what became of it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Run? Run { get; init; }
}

/// <param name="Row">The record's place in the request, counted from 1. A header line and blank lines are not counted.</param>
public sealed record RejectedRow(int Row, string Reason);
