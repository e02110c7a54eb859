using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Deliveries;
using Rams.Hosting;
using Rams.Notification.Deliveries.Routes;

namespace Rams.Notification.Deliveries.Secrets;

/// <summary>Encrypts a route's webhook targets with AES-GCM. The stored form is the nonce, the tag and the ciphertext.</summary>
internal sealed class RouteSecrets(SecretKeys keys)
{
    public const string Unreadable = "The route's secrets were encrypted with another key, so its webhooks wait. "
        + $"That was {SecretKeys.Name} if it was set, else the file {SecretKeys.FileName} of 'rams serve' or the services' {Settings.AdminKey}. "
        + $"Set {SecretKeys.OldName} to its former value and restart, or save the route with its secrets again.";

    private const int NonceBytes = 12;
    private const int TagBytes = 16;
    private const int HeadBytes = NonceBytes + TagBytes;

    /// <summary>The row that holds a route, with its secrets encrypted.</summary>
    public RouteRow Seal(string name, long position, AlertRoute route)
    {
        var webhooks = route.AllTargets().Where(target => target.Email is null).ToList();
        var secrets = webhooks.Count == 0 ? null : Encrypt(name, JsonSerializer.SerializeToUtf8Bytes(webhooks, RamsJson.Compact));
        return new RouteRow(name, position, route.WithoutSecrets()) { Secrets = secrets };
    }

    /// <returns>The route with its secrets; null where no key decrypts them.</returns>
    public AlertRoute? Open(RouteRow row)
    {
        if (row.Secrets is not { } secrets)
        {
            return row.Route;
        }

        if (keys.All.Select(key => Decrypt(row.Name, secrets, key)).FirstOrDefault(plain => plain is not null) is not { } json)
        {
            return null;
        }

        var webhooks = JsonSerializer.Deserialize<List<RouteTarget>>(json, RamsJson.Compact) ?? [];
        return row.Route.WithTargets(target => webhooks.Find(webhook => webhook.Name == target.Name) ?? target);
    }

    /// <summary>Whether a row's secrets are in clear, or under a key that is no longer the first.</summary>
    public bool IsOutdated(RouteRow row) => row.Secrets is { } secrets
        ? Decrypt(row.Name, secrets, keys.All[0]) is null
        : row.Route.AllTargets().Any(target => target.Email is null);

    private static byte[]? Decrypt(string route, byte[] stored, byte[] key)
    {
        if (stored.Length < HeadBytes)
        {
            return null;
        }

        var plain = new byte[stored.Length - HeadBytes];
        using var cipher = new AesGcm(key, TagBytes);
        try
        {
            cipher.Decrypt(stored.AsSpan(0, NonceBytes), stored.AsSpan(HeadBytes), stored.AsSpan(NonceBytes, TagBytes), plain, Encoding.UTF8.GetBytes(route));
            return plain;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }

    private byte[] Encrypt(string route, byte[] plain)
    {
        var stored = new byte[HeadBytes + plain.Length];
        RandomNumberGenerator.Fill(stored.AsSpan(0, NonceBytes));
        using var cipher = new AesGcm(keys.All[0], TagBytes);
        cipher.Encrypt(stored.AsSpan(0, NonceBytes), plain, stored.AsSpan(HeadBytes), stored.AsSpan(NonceBytes, TagBytes), Encoding.UTF8.GetBytes(route));
        return stored;
    }
}
