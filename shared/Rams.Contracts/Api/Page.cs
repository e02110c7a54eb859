namespace Rams.Contracts.Api;

/// <summary>Part of a list.</summary>
/// <param name="Next">Pass as <c>after</c> to get the following part; null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);
