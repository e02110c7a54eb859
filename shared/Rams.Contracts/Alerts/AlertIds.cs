using System.Security.Cryptography;
using System.Text;

namespace Rams.Contracts.Alerts;

internal static class AlertIds
{
    /// <summary>The first 128 bits of a SHA-256, in hexadecimal. Users keep ids, so the recipe never changes.</summary>
    /// <param name="subject">What on the asset the alert is about, such as an indicator's name.</param>
    // No tag or name holds a NUL, so different parts never join into the same text.
    public static string Of(string asset, string subject, AlertKind kind) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{asset}\0{subject}\0{RamsJson.Name(kind)}")), 0, 16);
}
