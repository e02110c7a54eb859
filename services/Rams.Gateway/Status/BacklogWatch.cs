using System.Diagnostics;
using System.Diagnostics.Metrics;
using Rams.Contracts.Api;
using Rams.Hosting;
using Rams.Hosting.Messaging;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;

namespace Rams.Gateway.Status;

/// <summary>Follows each service's backlog, to report it and to hold readings back when it is too long. It asks only while either is wanted.</summary>
internal sealed class BacklogWatch : IDisposable
{
    public const string Setting = "RAMS_MAX_BACKLOG";

    private const long DefaultLimit = 1_000_000;
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly IReadOnlyList<IServiceProbe> probes;
    private readonly TimeProvider clock;
    private readonly long limit;
    private readonly Instrument backlog;
    private readonly Dictionary<string, ServiceSnapshot?> lastKnown = ServiceNames.Pipeline.ToDictionary(name => name, ServiceSnapshot? (_) => null);
    private readonly Dictionary<string, LagClock> lags = ServiceNames.Pipeline.ToDictionary(name => name, _ => new LagClock());
    private readonly SemaphoreSlim turn = new(1);
    private volatile IReadOnlyList<BacklogSample> samples = [];
    private int asked;

    /// <exception cref="SettingException">The limit is wrong.</exception>
    public BacklogWatch(IEnumerable<IServiceProbe> probes, IConfiguration configuration, IMeterFactory meters, TimeProvider clock)
    {
        (this.probes, this.clock) = ([.. probes], clock);
        limit = configuration.Given(Setting) is not { } text ? DefaultLimit
            : long.TryParse(text, out var given) && given > 0 ? given
            : throw new SettingException($"{Setting} is '{text}'. Set it to a number of events, such as {DefaultLimit}.");

        var meter = meters.Create(RamsTelemetry.Name);
        backlog = Gauge("rams.events.backlog", "{event}", sample => sample.Progress.Backlog);
        Gauge("rams.events.lag", "s", sample => sample.Lag.TotalSeconds);
        Gauge("rams.service.parked", "{event}", sample => sample.Progress.Parked);
        Gauge("rams.jobs.failing", "{job}", sample => sample.FailingJobs);
        Gauge("rams.service.busy", "1", sample => sample.Progress.Busy ? 1 : 0);
        Gauge("rams.service.up", "1", sample => sample.Progress.Reachable ? 1 : 0);

        Instrument Gauge(string name, string unit, Func<BacklogSample, double> read) =>
            meter.CreateObservableGauge(name, () => samples.Select(sample => new Measurement<double>(read(sample), RamsTelemetry.ServiceTag(sample.Progress.Name))), unit);
    }

    /// <exception cref="OverloadedException">A service is too far behind.</exception>
    public void AdmitReadings()
    {
        Volatile.Write(ref asked, 1);
        if (Behind() is { } service)
        {
            throw new OverloadedException($"The {service.Name} service is {service.Backlog} events behind, and {Setting} allows {limit}.");
        }
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        // An unrecorded parent keeps these calls out of the traces.
        using var quiet = new Activity(nameof(BacklogWatch)).Start();
        using var timer = new PeriodicTimer(Period, clock);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            if (Interlocked.Exchange(ref asked, 0) == 1 || backlog.Enabled || Behind() is not null)
            {
                await SampleAsync(stopping);
            }
        }
    }

    public async Task<IReadOnlyList<BacklogSample>> SampleAsync(CancellationToken cancellation)
    {
        // One at a time, since an older count that came in later would look like a restored backup.
        await turn.WaitAsync(cancellation);
        try
        {
            return samples = await ReadAsync(cancellation);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<IReadOnlyList<BacklogSample>> ReadAsync(CancellationToken cancellation)
    {
        // A service that does not answer handles nothing, so its last counts show how its queue grows.
        var answered = new HashSet<string>();
        foreach (var name in ServiceNames.Pipeline)
        {
            if (await TrySnapshotAsync(name, cancellation) is { } snapshot)
            {
                lastKnown[name] = snapshot;
                answered.Add(name);
            }
        }

        var now = clock.GetUtcNow();
        return [.. PlatformProgress.From(lastKnown).Services.Select(service =>
        {
            var own = lastKnown[service.Name];
            var published = Topics.For(service.Name).Sum(topic => lastKnown[topic.Publisher]?.Published.GetValueOrDefault(topic.Name) ?? 0);
            var lag = lags[service.Name].Observe(now, published, service.Backlog);
            return new BacklogSample(service with { Reachable = answered.Contains(service.Name) }, lag, own?.FailingJobs.Count ?? 0, own?.Readings);
        })];
    }

    private ServiceProgress? Behind() => samples.FirstOrDefault(sample => sample.Progress.Backlog > limit)?.Progress;

    private async Task<ServiceSnapshot?> TrySnapshotAsync(string name, CancellationToken cancellation)
    {
        try
        {
            return await probes.Single(probe => probe.Service == name).SnapshotAsync(cancellation);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // Reported as a service that is not up.
            return null;
        }
    }
}

/// <param name="Readings">Only Ingestion counts them.</param>
internal sealed record BacklogSample(ServiceProgress Progress, TimeSpan Lag, int FailingJobs, long? Readings);
