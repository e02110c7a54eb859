using System.Security.Cryptography;
using Rams.Cli.Shell;
using Rams.Hosting;

namespace Rams.Cli.Serve;

/// <summary>The administrator's key of an embedded platform.</summary>
/// <param name="FilePath">Where it is kept; null where the environment gave it.</param>
/// <param name="IsNew">True where this start made it.</param>
internal sealed record AdminKey(string Value, string? FilePath, bool IsNew)
{
    private const int HexDigits = 48;

    /// <summary>The key in the environment, else the one in the data folder, else a new one that only this user can read.</summary>
    public static AdminKey Resolve(string folder, Terminal terminal)
    {
        if (terminal.Setting(Settings.AdminKey) is { } configured)
        {
            return new AdminKey(configured, FilePath: null, IsNew: false);
        }

        var path = Path.Combine(folder, "admin.key");
        try
        {
            return File.Exists(path) && File.ReadAllText(path).Trim() is { Length: > 0 } kept ? new AdminKey(kept, path, IsNew: false) : Create(folder, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"The data folder '{folder}' cannot be used: {error.Message} Choose another with --data.");
        }
    }

    private static AdminKey Create(string folder, string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(folder);

        // An emptied file may have a wider mode, which writing into it would keep.
        File.Delete(path);
        var key = RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);
        using var writer = new StreamWriter(path, options);
        writer.WriteLine(key);
        return new AdminKey(key, path, IsNew: true);
    }
}
