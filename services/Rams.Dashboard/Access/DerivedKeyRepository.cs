using System.Security.Cryptography;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Rams.Dashboard.Access;

/// <summary>
/// The one key that protects cookies, derived from the administrator's. The gateway stores nothing,
/// yet a sign-in outlives a restart and holds on every replica; a new administrator's key ends them all.
/// </summary>
internal sealed class DerivedKeyRepository(string adminKey) : IXmlRepository
{
    private const int Iterations = 50_000;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var derived = Rfc2898DeriveBytes.Pbkdf2(adminKey, "rams dashboard"u8, Iterations, HashAlgorithmName.SHA512, outputLength: 64);
        using var secret = new Microsoft.AspNetCore.DataProtection.Secret(derived[16..]);
        var descriptor = new AuthenticatedEncryptorDescriptor(new AuthenticatedEncryptorConfiguration(), secret).ExportToXml();
        return
        [
            new XElement(
                "key",
                new XAttribute("id", new Guid(derived[..16])),
                new XAttribute("version", 1),
                new XElement("creationDate", DateTimeOffset.UnixEpoch),
                new XElement("activationDate", DateTimeOffset.UnixEpoch),
                new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(1000)),
                new XElement("descriptor", new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName ?? ""), descriptor.SerializedDescriptorElement)),
        ];
    }

    public void StoreElement(XElement element, string friendlyName) => throw new NotSupportedException("The only key is derived from the administrator's.");
}
