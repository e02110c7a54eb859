using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Rams.TestClock;

[assembly: HostingStartup(typeof(ClockStartup))]

namespace Rams.TestClock;

/// <summary>Registers the shared clock before the program's own services, which add the system's only where there is none.</summary>
public sealed class ClockStartup : IHostingStartup
{
    public void Configure(IWebHostBuilder builder) => builder.ConfigureServices(services =>
        services.AddSingleton<TimeProvider>(new SharedClock(Environment.GetEnvironmentVariable(SharedClock.FileVariable)!)));
}
