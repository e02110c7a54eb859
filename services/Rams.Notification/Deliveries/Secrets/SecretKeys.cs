using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Rams.Hosting;
using Rams.Hosting.Storage;

namespace Rams.Notification.Deliveries.Secrets;

/// <summary>The keys that stored secrets may be encrypted with. None is in the database.</summary>
internal sealed class SecretKeys(IConfiguration configuration, ServiceStore<NotificationDb> store)
{
    public const string Name = "RAMS_SECRETS_KEY";
    public const string OldName = "RAMS_OLD_SECRETS_KEY";
    public const string FileName = "secrets.key";

    private const int Shortest = 16;
    private const int KeyBytes = 32;

    private readonly Lock gate = new();
    private byte[][]? keys;

    /// <summary>The first encrypts. The others only decrypt what was stored before it was set.</summary>
    public IReadOnlyList<byte[]> All
    {
        get
        {
            lock (gate)
            {
                return keys ??= [.. Sources().OfType<string>().Select(Derive)];
            }
        }
    }

    /// <exception cref="SettingException">The key is easy to guess.</exception>
    public static void Check(IConfiguration configuration)
    {
        if (configuration.Given(Name) is { Length: < Shortest })
        {
            throw new SettingException($"{Name} has fewer than {Shortest} characters. Set it to the output of 'openssl rand -hex 24'.");
        }
    }

    private static byte[] Derive(string source) =>
        HKDF.DeriveKey(HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(source), KeyBytes, info: "RAMS route secrets"u8.ToArray());

    private static string? ReadFile(string path) => File.Exists(path) && File.ReadAllText(path).Trim() is { Length: > 0 } kept ? kept : null;

    private static string CreateFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        // An emptied file may have a wider mode, which writing into it would keep.
        File.Delete(path);
        var key = RandomNumberGenerator.GetHexString(2 * KeyBytes, lowercase: true);
        using var file = new FileStream(path, options);
        file.Write(Encoding.ASCII.GetBytes($"{key}\n"));

        // It must be on the disk before anything that it encrypts is.
        file.Flush(flushToDisk: true);
        return key;
    }

    // A data folder gets a key of its own, which outlasts a change of the administrator's. Replicas share no folder, but do share that key.
    private string?[] Sources()
    {
        var given = configuration.Given(Name);
        var inFolder = KeyPath() is { } path ? ReadFile(path) ?? (given is null ? CreateFile(path) : null) : null;
        return [given, inFolder, configuration.Given(Settings.AdminKey), configuration.Given(OldName)];
    }

    private string? KeyPath()
    {
        using var db = store.Open();
        return db.Database.IsSqlite() ? Path.Combine(Path.GetDirectoryName(db.Database.GetDbConnection().DataSource)!, FileName) : null;
    }
}
