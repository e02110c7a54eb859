namespace Rams.Analyses.Hazop;

/// <summary>A part of a system, or a step of a procedure.</summary>
/// <param name="GuideWords">Instead of the study's.</param>
internal sealed record HazopNode(string Name, IReadOnlyList<string> Parameters, string? Intent = null, IReadOnlyList<string>? GuideWords = null);
