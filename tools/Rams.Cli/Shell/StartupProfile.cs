using System.Runtime;

namespace Rams.Cli.Shell;

/// <summary>
/// Most of a short run goes into compiling its code. The runtime notes which methods a command used,
/// and on that command's next run compiles them ahead of need on a spare core (multicore JIT).
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared;
    private readonly string own;

    private StartupProfile(string shared, string own) => (this.shared, this.own) = (shared, own);

    /// <returns>Null where there is nothing to gain or no folder to write to. The command then only starts more slowly.</returns>
    public static StartupProfile? Start(string[] args)
    {
        if (Environment.ProcessorCount == 1 || args.Length == 0 || !IsOffline(args[0]) || CacheFolder() is not { } folder)
        {
            return null;
        }

        // The runtime rewrites a profile in place, so runs at the same time each work on a copy.
        var shared = Path.Combine(folder, args[0] + ".jit");
        var own = shared + "." + Path.GetRandomFileName();
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(own, File.Exists(shared) ? File.ReadAllBytes(shared) : []);
            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));

            // It has been read. A run that is killed then leaves nothing behind.
            File.Delete(own);
            return new StartupProfile(shared, own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        // Ends the recording, and writes it.
        ProfileOptimization.StartProfile(null);
        try
        {
            File.Move(own, shared, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run makes do with the profile that is there.
        }
    }

    private static bool IsOffline(string command) => command is "analyze" or "backtest" or "forecast" or "hazop" or "life";

    private static string? CacheFolder()
    {
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } given && Path.IsPathFullyQualified(given))
        {
            return Path.Combine(given, "rams");
        }

        var home = Environment.GetEnvironmentVariable(OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "HOME");
        return string.IsNullOrEmpty(home) ? null : Path.Combine(home, ".cache", "rams");
    }
}
