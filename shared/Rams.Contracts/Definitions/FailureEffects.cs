namespace Rams.Contracts.Definitions;

/// <summary>What a failure does, in words, for the FMECA sheet (Vatn 2007, section 15.4).</summary>
public sealed record FailureEffects
{
    /// <summary>On the item and its neighbours.</summary>
    public string? Local { get; init; }

    /// <summary>On the railway.</summary>
    public string? Global { get; init; }
}
