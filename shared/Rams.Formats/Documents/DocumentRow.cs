namespace Rams.Formats.Documents;

/// <summary>One item of a JSON list: its value, or why it has none.</summary>
/// <param name="Row">Counted from 1.</param>
public sealed record DocumentRow<T>(int Row, T? Value, string? Problem);
