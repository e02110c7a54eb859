using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Rams.Testing.Services;

/// <summary>A certificate authority that no system trusts, for servers on loopback.</summary>
internal sealed class PrivateAuthority : IDisposable
{
    private readonly X509Certificate2 root = NewRoot();

    public PrivateAuthority() => File.WriteAllText(PemFile, root.ExportCertificatePem());

    public string PemFile { get; } = Path.GetTempFileName();

    /// <param name="flaw">What is wrong with the certificate: its <c>name</c>, its <c>age</c> or its <c>issuer</c>.</param>
    /// <param name="revocationList">The address that the certificate gives for it.</param>
    public X509Certificate2 Issue(string? flaw = null, string? revocationList = null)
    {
        using var other = NewRoot();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(flaw == "name" ? IPAddress.IPv6Loopback : IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        if (revocationList is not null)
        {
            request.CertificateExtensions.Add(CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([revocationList]));
        }

        using var issued = request.Create(flaw == "issuer" ? other : root, DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(flaw == "age" ? -1 : 1), [1]);
        return issued.CopyWithPrivateKey(key);
    }

    /// <summary>A revocation list that holds the certificate.</summary>
    public byte[] Revoke(X509Certificate2 certificate)
    {
        var (list, yesterday) = (new CertificateRevocationListBuilder(), DateTimeOffset.UtcNow.AddDays(-1));
        list.AddEntry(certificate, yesterday);
        return list.Build(root, crlNumber: 1, nextUpdate: yesterday.AddDays(2), HashAlgorithmName.SHA256, thisUpdate: yesterday);
    }

    public void Dispose()
    {
        root.Dispose();
        File.Delete(PemFile);
    }

    private static X509Certificate2 NewRoot()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test authority", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-3), DateTimeOffset.UtcNow.AddDays(3));
    }
}
