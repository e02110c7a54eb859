using System.Globalization;
using Rams.Testing;

namespace Rams.Benchmarks.Pipeline;

/// <summary>The servers that <c>deploy/stack.sh</c> started from <c>RAMS_STACK_DIR</c>, as Linux accounts for them (proc_pid_stat(5)).</summary>
internal static class StackServers
{
    private const double TicksPerSecond = 100;

    private static readonly (string Name, string PidFile)[] Servers = [("PostgreSQL", "postgres.pid"), ("RabbitMQ", "rabbitmq.pid")];

    /// <summary>The time of each server with all its descendants, living or ended. Empty where the script started none.</summary>
    public static Dictionary<string, TimeSpan> ProcessorTimes()
    {
        var folder = Environment.GetEnvironmentVariable("RAMS_STACK_DIR") ?? Repository.PathOf(".stack");
        var times = new Dictionary<string, TimeSpan>();
        foreach (var (name, pidFile) in Servers)
        {
            var path = Path.Combine(folder, pidFile);
            if (File.Exists(path) && Read(File.ReadAllText(path).Split(' ')[0]) is { } server)
            {
                var children = AllProcesses().ToLookup(process => process.Parent);
                times[name] = TimeSpan.FromSeconds(TicksOfTree(server, children) / TicksPerSecond);
            }
        }

        return times;
    }

    private static long TicksOfTree(ProcessStat root, ILookup<string, ProcessStat> children) => root.Ticks + children[root.Id].Sum(child => TicksOfTree(child, children));

    private static IEnumerable<ProcessStat> AllProcesses() => new DirectoryInfo("/proc").EnumerateDirectories()
        .Where(folder => char.IsAsciiDigit(folder.Name[0]))
        .Select(folder => Read(folder.Name))
        .OfType<ProcessStat>();

    private static ProcessStat? Read(string id)
    {
        try
        {
            // After the name come the state and the parent, and from the twelfth field utime, stime, cutime and cstime.
            var line = File.ReadAllText($"/proc/{id}/stat");
            var fields = line[(line.LastIndexOf(')') + 2)..].Split(' ');
            return new ProcessStat(id, Parent: fields[1], Ticks: fields[11..15].Sum(field => long.Parse(field, CultureInfo.InvariantCulture)));
        }
        catch (IOException)
        {
            // The process has ended.
            return null;
        }
    }

    private sealed record ProcessStat(string Id, string Parent, long Ticks);
}
