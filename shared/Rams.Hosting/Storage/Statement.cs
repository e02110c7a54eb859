namespace Rams.Hosting.Storage;

/// <summary>
/// SQL that both databases understand, with its values as <c>$1</c>, <c>$2</c> and so on. Only text may be null.
/// It is for the bookkeeping of every write and message, where Entity Framework would cost several times what the statements do.
/// </summary>
public sealed record Statement(string Sql, params object?[] Values);
