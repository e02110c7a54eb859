using System.Security.Cryptography;
using System.Text.Json;

namespace Rams.Contracts.Api;

internal static class ETags
{
    /// <summary>Follows from the content alone, so whoever holds a definition or a record can work it out.</summary>
    public static string Of<T>(T value) => $"\"{Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(value, RamsJson.Compact)), 0, 12)}\"";
}
