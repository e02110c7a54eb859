using System.Security.Cryptography;
using System.Text;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>The symmetric scheme of Standard Webhooks 1.0.0.</summary>
internal static class WebhookSignature
{
    private const string Prefix = "whsec_";

    /// <returns>Null unless the secret is the prefix and 24 to 64 bytes in base64.</returns>
    public static byte[]? KeyOf(string? secret)
    {
        var key = new byte[64];
        return secret is not null && secret.StartsWith(Prefix, StringComparison.Ordinal)
            && Convert.TryFromBase64String(secret[Prefix.Length..], key, out var length) && length >= 24 ? key[..length] : null;
    }

    public static string Of(string? secret, string id, string timestamp, byte[] body)
    {
        var key = KeyOf(secret) ?? throw new ArgumentException("The webhook has no usable secret.", nameof(secret));
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body];
        return $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}";
    }
}
