using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rams.Formats.Text;

namespace Rams.Hosting.Security;

/// <summary>An operator's own certificate authorities.</summary>
public static class Authorities
{
    private static readonly Oid ServerAuthentication = new("1.3.6.1.5.5.7.3.1");

    /// <param name="setting">What gave the path, for the message.</param>
    /// <exception cref="SettingException">The file holds no certificate in PEM form.</exception>
    public static X509Certificate2Collection Read(string setting, string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new SettingException($"{setting} cannot be read: {failure.Message} Name a PEM file.");
        }

        return certificates.Count > 0 ? certificates : throw new SettingException($"{setting}: {Wording.Quote(path)} holds no certificate. Name a PEM file.");
    }

    /// <summary>Accepts a certificate that names the server and comes from one of the authorities, or with none given from one of the system's.</summary>
    internal static RemoteCertificateValidationCallback Check(X509Certificate2Collection? authorities) => (_, certificate, presented, errors) =>
    {
        if (authorities is null)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain { ChainPolicy = Policy(authorities, presented) };
        return (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == SslPolicyErrors.None && certificate is X509Certificate2 server && chain.Build(server);
    };

    /// <summary>For a server's chain up to one of the authorities, or with none given to one of the system's.</summary>
    internal static X509ChainPolicy Policy(X509Certificate2Collection? authorities, X509Chain? presented)
    {
        // An operator's own authority seldom publishes a revocation list.
        var policy = new X509ChainPolicy
        {
            TrustMode = authorities is null ? X509ChainTrustMode.System : X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.ApplicationPolicy.Add(ServerAuthentication);
        policy.CustomTrustStore.AddRange(authorities ?? []);
        policy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        return policy;
    }
}
