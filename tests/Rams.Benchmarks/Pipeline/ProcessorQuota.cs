using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pipeline;

/// <summary>Holds each of some processes to a share of a core until disposal, in a control group of its own, as <c>docker run --cpus</c> does.</summary>
internal sealed class ProcessorQuota : IDisposable
{
    public const string Missing = "Holding a process to a share of a core needs Linux control groups, and the right to make them. Run this as root.";

    private const int PeriodMicroseconds = 100_000;

    private static readonly bool IsVersion2 = File.Exists("/sys/fs/cgroup/cgroup.controllers");
    private static readonly string Root = IsVersion2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu";

    private readonly List<(PlatformProcess Process, string Group, string Origin)> held = [];

    public ProcessorQuota(IEnumerable<PlatformProcess> processes, int percent)
    {
        try
        {
            foreach (var process in processes)
            {
                Hold(process, quota: PeriodMicroseconds * percent / 100);
            }
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new InvalidOperationException(Missing, refused);
        }
    }

    public void Dispose()
    {
        foreach (var (process, group, origin) in held)
        {
            if (process.IsRunning)
            {
                Move(process, origin);
            }

            Directory.Delete(group);
        }
    }

    // Each line of the file is ID:CONTROLLERS:PATH, and version 2 names no controllers.
    private static string GroupOf(PlatformProcess process) => Root + File.ReadLines($"/proc/{process.Id}/cgroup")
        .Select(line => line.Split(':', 3))
        .First(fields => fields[1].Split(',').Contains(IsVersion2 ? "" : "cpu"))[2];

    private static void Move(PlatformProcess process, string group) => File.WriteAllText(Path.Combine(group, "cgroup.procs"), $"{process.Id}");

    private void Hold(PlatformProcess process, int quota)
    {
        var origin = GroupOf(process);
        var group = Directory.CreateDirectory(Path.Combine(Root, $"rams-benchmark-{process.Id}")).FullName;
        held.Add((process, group, origin));
        if (IsVersion2)
        {
            File.WriteAllText(Path.Combine(group, "cpu.max"), $"{quota} {PeriodMicroseconds}");
        }
        else
        {
            File.WriteAllText(Path.Combine(group, "cpu.cfs_period_us"), $"{PeriodMicroseconds}");
            File.WriteAllText(Path.Combine(group, "cpu.cfs_quota_us"), $"{quota}");
        }

        Move(process, group);
    }
}
