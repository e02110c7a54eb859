using System.Diagnostics;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>The time that some work took, on the clock and on the processors.</summary>
/// <param name="Services">By service, summed over its replicas.</param>
/// <param name="Servers">PostgreSQL and RabbitMQ, where their times can be read.</param>
internal sealed record Cost(TimeSpan Elapsed, Dictionary<string, TimeSpan> Services, Dictionary<string, TimeSpan> Servers)
{
    public TimeSpan Platform => Sum(Services.Values);

    public TimeSpan Total => Platform + Sum(Servers.Values);

    public static async Task<Cost> OfAsync(Deployment deployment, Func<Task> work)
    {
        var (services, servers) = (ServiceTimes(), ServerTimes());
        var clock = Stopwatch.StartNew();
        await work();
        return new Cost(clock.Elapsed, Growth(services, ServiceTimes()), Growth(servers, ServerTimes()));

        Dictionary<string, TimeSpan> ServiceTimes() => deployment.Platform.Processes
            .GroupBy(process => process.Service, process => process.ProcessorTime)
            .ToDictionary(replicas => replicas.Key, Sum);

        Dictionary<string, TimeSpan> ServerTimes() => deployment.Servers is null ? [] : StackServers.ProcessorTimes();
    }

    private static TimeSpan Sum(IEnumerable<TimeSpan> times) => TimeSpan.FromTicks(times.Sum(time => time.Ticks));

    private static Dictionary<string, TimeSpan> Growth(Dictionary<string, TimeSpan> before, Dictionary<string, TimeSpan> after) =>
        after.ToDictionary(part => part.Key, part => part.Value - before[part.Key]);
}
