namespace Rams.Hosting.Security.Keys;

/// <summary>Where a process learns of the keys.</summary>
public interface IKeySource
{
    /// <param name="known">The version that the caller holds.</param>
    Task<KeyDigests> ReadAsync(string? known, CancellationToken cancellation);
}

/// <param name="Keys">Null where the version is the one already known.</param>
public sealed record KeyDigests(string Version, IReadOnlyList<KeyDigest>? Keys);

/// <param name="Hash">The secret's SHA-256, in hexadecimal.</param>
/// <param name="Scope">The classes and lines that the key is limited to, as JSON.</param>
public sealed record KeyDigest(string Hash, string Name, Role Role, bool Revoked, string? Scope = null);
