using System.Text.Json;
using Rams.Contracts;

namespace Rams.Ingestion.Intake;

internal static class Documents
{
    /// <summary>Compares by content, which record equality does not do for lists.</summary>
    public static bool AreSame<T>(T first, T second) =>
        JsonSerializer.SerializeToUtf8Bytes(first, RamsJson.Compact).AsSpan().SequenceEqual(JsonSerializer.SerializeToUtf8Bytes(second, RamsJson.Compact));
}
