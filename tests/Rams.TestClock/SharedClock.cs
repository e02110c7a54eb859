using System.IO.MemoryMappedFiles;

namespace Rams.TestClock;

/// <summary>The system's time plus an offset, which all processes that open the same file share. Timers and timestamps run on, as they do when a real clock is set.</summary>
public sealed class SharedClock : TimeProvider, IDisposable
{
    internal const string FileVariable = "TEST_CLOCK_FILE";

    private readonly string path;
    private readonly MemoryMappedViewAccessor offset;

    /// <param name="path">An empty file, or one that another clock has open.</param>
    public SharedClock(string path)
    {
        this.path = path;
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        using var map = MemoryMappedFile.CreateFromFile(file, mapName: null, sizeof(long), MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: true);
        offset = map.CreateViewAccessor();
    }

    public TimeSpan Offset
    {
        get => TimeSpan.FromTicks(offset.ReadInt64(0));
        set => offset.Write(0, value.Ticks);
    }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Offset;

    /// <summary>Sets the environment variables under which an ASP.NET Core program takes this clock for its <see cref="TimeProvider"/>.</summary>
    public void InstallIn(IDictionary<string, string?> variables)
    {
        var assembly = typeof(SharedClock).Assembly;
        variables["DOTNET_STARTUP_HOOKS"] = assembly.Location;
        variables["ASPNETCORE_HOSTINGSTARTUPASSEMBLIES"] = assembly.GetName().Name;
        variables[FileVariable] = path;
    }

    public void Dispose() => offset.Dispose();
}
