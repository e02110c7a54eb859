namespace Rams.Contracts.Track;

public enum AlignmentState
{
    /// <summary>The points are too few or too far apart to align. The stated positions are used.</summary>
    NotTried,

    /// <summary>No earlier run covers it, so its stated positions are the ones that later runs are aligned to.</summary>
    First,

    Aligned,

    /// <summary>Some stretches match no earlier run, and keep their stated positions.</summary>
    Partly,

    /// <summary>Nothing matches an earlier run. The stated positions are used.</summary>
    Unsure,
}

/// <summary>One measurement-car run, identified by line, track and time.</summary>
public sealed record Run
{
    public required string Id { get; init; }

    public required string Line { get; init; }

    public string? Track { get; init; }

    public required DateTimeOffset Time { get; init; }

    public string? Source { get; init; }

    public required double FromKm { get; init; }

    public required double ToKm { get; init; }

    public required long Points { get; init; }

    public required IReadOnlyList<string> Channels { get; init; }

    /// <summary>The segment readings that it gave.</summary>
    public int Readings { get; init; }

    /// <summary>The isolated defects that it showed.</summary>
    public int Defects { get; init; }

    public required RunAlignment Alignment { get; init; }

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public required DateTimeOffset ReceivedAt { get; init; }

    public string? By { get; init; }

    public Closing? Voided { get; init; }
}

/// <summary>How a run lies against the earlier ones. A shift is what was added to the stated positions.</summary>
public sealed record RunAlignment
{
    public required AlignmentState State { get; init; }

    /// <summary>Of the pieces that an earlier run covers, the share whose shift is sure.</summary>
    public double? SureShare { get; init; }

    /// <summary>The median of the sure pieces.</summary>
    public double? ShiftM { get; init; }

    public double? LeastShiftM { get; init; }

    public double? GreatestShiftM { get; init; }

    /// <summary>The median of the sure pieces, up to 1.</summary>
    public double? Correlation { get; init; }

    /// <summary>Only where one run is asked for.</summary>
    public IReadOnlyList<RunPiece>? Pieces { get; init; }

    internal string InWords() => State switch
    {
        AlignmentState.NotTried => "as stated; too few points to align",
        AlignmentState.First => "as stated; the first run here",
        AlignmentState.Unsure => "as stated; it matches no earlier run",
        _ => FormattableString.Invariant($"shifted by {LeastShiftM:0.0} to {GreatestShiftM:0.0} m; {100 * SureShare:0}% sure, correlation {Correlation:0.00}"),
    };
}

/// <summary>200 m of a run, compared with an earlier one.</summary>
/// <param name="Km">Its middle, as stated.</param>
/// <param name="ShiftM">Null where it is unsure.</param>
public sealed record RunPiece(double Km, double? ShiftM, double Correlation);

/// <summary>When something was ended or withdrawn, by whom, and why.</summary>
public sealed record Closing(DateTimeOffset At, string? By, string? Reason);
