using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Rams.Hosting.Security;

/// <summary>Trusts servers by the system's authorities and those in an operator's file, and says why it refuses one.</summary>
public sealed class ServerTrust
{
    private static readonly TimeSpan RevocationListTimeout = TimeSpan.FromSeconds(2);

    private readonly string setting;
    private readonly X509Certificate2Collection? authorities;

    /// <param name="setting">The one that may name a PEM file.</param>
    /// <exception cref="SettingException">That file holds no certificate.</exception>
    public ServerTrust(IConfiguration configuration, string setting) =>
        (this.setting, authorities) = (setting, configuration.Given(setting) is { } path ? Authorities.Read(setting, path) : null);

    /// <summary>Whether a certificate on its authority's revocation list is refused. A list that is out of reach refuses none.</summary>
    public bool ChecksRevocation { get; init; }

    /// <summary>It throws in place of returning false, so that the reason reaches the caller.</summary>
    public RemoteCertificateValidationCallback Check => (_, certificate, presented, errors) =>
        Fault(certificate, presented, errors) is { } fault ? throw new UntrustedServerException($"The server's certificate {fault}") : true;

    /// <summary>Why a certificate was refused, where that is the cause of a failure.</summary>
    public static string? RefusalIn(Exception? failure) => failure is UntrustedServerException or null ? failure?.Message : RefusalIn(failure.InnerException);

    private static X509ChainStatusFlags StatusOf(X509Chain? chain) => (chain?.ChainStatus ?? []).Aggregate(X509ChainStatusFlags.NoError, (all, each) => all | each.Status);

    private static X509ChainStatusFlags StatusOf(X509Certificate2 server, X509ChainPolicy policy)
    {
        using var chain = new X509Chain { ChainPolicy = policy };
        chain.Build(server);
        return StatusOf(chain);
    }

    private string? Fault(X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (certificate is not X509Certificate2 server)
        {
            return "is missing. Give the server one.";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            return $"is for '{server.GetNameInfo(X509NameType.DnsName, forIssuer: false)}', not for the host that was called. Call the server by a name in its certificate.";
        }

        var isSystemTrusted = errors == SslPolicyErrors.None;
        var policy = Authorities.Policy(isSystemTrusted ? null : authorities, presented);
        var status = isSystemTrusted ? X509ChainStatusFlags.NoError : StatusOf(server, policy);
        if (status.HasFlag(X509ChainStatusFlags.NotTimeValid))
        {
            return $"or its authority's is out of date: it is valid from {server.NotBefore:yyyy-MM-dd} to {server.NotAfter:yyyy-MM-dd}. Renew it, or check the clock.";
        }

        if (status != X509ChainStatusFlags.NoError || (!isSystemTrusted && authorities is null))
        {
            return $"is not trusted ({status}). It comes from '{server.Issuer}'. If that is your own authority, name its PEM file in {setting}.";
        }

        (policy.RevocationMode, policy.UrlRetrievalTimeout) = (X509RevocationMode.Online, RevocationListTimeout);
        return ChecksRevocation && StatusOf(server, policy).HasFlag(X509ChainStatusFlags.Revoked) ? "is revoked. Give the server a new one." : null;
    }

    private sealed class UntrustedServerException(string message) : AuthenticationException(message);
}
