namespace Rams.Analyses.Hazop;

internal enum HazopStatus
{
    Ranked,

    /// <summary>Still lacks a severity or a likelihood.</summary>
    Open,

    /// <summary>Judged not credible.</summary>
    Dismissed,
}

/// <summary>One cause of one deviation (Vatn 2007, figure 70).</summary>
internal sealed record HazopRow(string Node, string? Intent, string Parameter, string GuideWord)
{
    public string? Deviation { get; init; }

    public bool? Credible { get; init; }

    public string? Causes { get; init; }

    public string? Consequences { get; init; }

    public string? Safeguards { get; init; }

    public int? Severity { get; init; }

    public int? Likelihood { get; init; }

    public string? Recommendations { get; init; }

    public string? Remarks { get; init; }

    public string? Comments { get; init; }

    /// <summary>The filled cells of columns that the team added, by heading.</summary>
    public IReadOnlyDictionary<string, string> Other { get; init; } = new Dictionary<string, string>();

    /// <summary>From 1. Equal risks of equal severity share a rank.</summary>
    public int? Rank { get; init; }

    public int? Risk => Credible == false ? null : Severity * Likelihood;

    public HazopStatus Status => Credible == false ? HazopStatus.Dismissed : Risk is null ? HazopStatus.Open : HazopStatus.Ranked;
}
