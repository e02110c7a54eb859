using Rams.Hosting;

namespace Rams.Testing.Platforms;

/// <summary><c>rams serve</c> on a temporary folder.</summary>
internal sealed class EmbeddedPlatform : Platform
{
    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("rams-");

    /// <param name="settings">Further environment variables.</param>
    /// <param name="diskMegabytes">Puts the folder on a file system of this size, which only the process sees and which ends with it. Linux only.</param>
    /// <param name="release">See <see cref="Executable.Release"/>.</param>
    public EmbeddedPlatform(IReadOnlyDictionary<string, string> settings, int? diskMegabytes = null, string? release = null)
    {
        var program = Executable.Cli with { Release = release };
        var start = program.With(["serve", "--data", Folder, "--urls", Address.Origin()], [new(Settings.AdminKey, Key), .. settings]);
        if (diskMegabytes is not null)
        {
            string[] first = ["--map-root-user", "--mount", "sh", "-c", $"mount -t tmpfs -o size={diskMegabytes}m tmpfs \"$0\" && exec \"$@\"", Folder, start.FileName];
            start.FileName = "unshare";
            foreach (var (index, argument) in first.Index())
            {
                start.ArgumentList.Insert(index, argument);
            }
        }

        Add(new PlatformProcess("rams", replica: 1, Address, start));
    }

    public string Folder => data.FullName;

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        data.Delete(recursive: true);
    }
}
