namespace Rams.Contracts.Definitions;

/// <summary>Travel, rigging or track possession, which tasks done together pay once (Vatn 2007, section 11.5).</summary>
public sealed record Setup
{
    /// <summary>Part of the task's cost, not an addition to it.</summary>
    public required double Cost { get; init; }

    /// <summary>Only tasks of the same group, such as one crew's, share a set-up. Those without one form a group.</summary>
    public string? Group { get; init; }
}
