using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Npgsql;
using Rams.TestClock;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;

namespace Rams.Testing.Faults;

/// <summary>Sends one load to an undisturbed platform and to one under faults, and compares them. docs/testing.md gives the method.</summary>
internal sealed class FaultRun(FaultLoad load, FaultPlan plan, Action<string> report)
{
    private const int Replicas = 2;

    private readonly Stopwatch stopwatch = Stopwatch.StartNew();
    private readonly ConcurrentQueue<string> problems = [];

    /// <summary>Each way in which the platform fell short.</summary>
    public IReadOnlyCollection<string> Problems => problems;

    /// <summary>What each process of the disturbed platform did.</summary>
    public IReadOnlyList<Share> Shares { get; private set; } = [];

    public async Task RunAsync()
    {
        await using var servers = new PrivateServers();
        var clockFile = Path.GetTempFileName();
        try
        {
            using var clock = new SharedClock(clockFile);
            var undisturbed = UndisturbedAsync();
            await Task.WhenAll(undisturbed, DisturbedAsync(servers, clock, undisturbed));
        }
        finally
        {
            File.Delete(clockFile);
        }
    }

    private void Say(string what) => report($"{stopwatch.Elapsed.TotalSeconds,5:0.0} s  {what}");

    private async Task<Outcome> UndisturbedAsync()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        await load.DefineAsync(platform, receiver);
        await load.SendAllAsync(platform);
        await platform.SettleAsync();
        var outcome = await Outcome.ReadAsync(platform);
        Say($"undisturbed: {outcome.Count("conditions")} conditions, {outcome.Count("plans")} plans and {outcome.Count("alerts")} open alerts");
        return outcome;
    }

    private async Task DisturbedAsync(PrivateServers servers, SharedClock clock, Task<Outcome> undisturbed)
    {
        await servers.StartAsync();
        var own = await servers.OpenAsync();
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var telemetry = new TelemetryReceiver();
        await telemetry.StartAsync();
        using Cable toDatabase = new(), toBroker = new();
        var database = new NpgsqlConnectionStringBuilder(own.Database);
        database.Port = toDatabase.LeadTo(new Uri($"tcp://{database.Host}:{database.Port}")).Port;
        await using var platform = new ServicesPlatform(database.ConnectionString, toBroker.LeadTo(own.Broker), plan.CountsWork ? telemetry.Settings : [], Replicas);
        foreach (var process in platform.Processes)
        {
            clock.InstallIn(process.Variables);
        }

        var client = new PatientClient(platform);
        var saboteur = new Saboteur(new(platform, client, servers, own, toDatabase, toBroker, clock), load, plan, Say);
        await saboteur.PrepareAsync();
        await platform.StartAsync(replicas: 1);
        await load.DefineAsync(platform, receiver);
        await platform.SettleAsync();

        await client.SendReadingsAsync(saboteur.DisturbAsync());
        Say($"{load.Readings.Count} readings accepted through {saboteur.Struck} disturbances; {client.Repeats} requests and {saboteur.Repeated} events were repeated");
        Note(saboteur.Takeovers.Where(time => time > plan.TakeoverLimit).Select(time => $"Taking over from frozen replicas took {time.TotalSeconds:0.0} s."));

        // The servers are left in peace from here on, so the restore can use them meanwhile.
        var expected = await undisturbed;
        await Task.WhenAll(CheckDisturbedAsync(platform, receiver, saboteur.Poisons, expected), RestoredAsync(servers, expected));
        Shares = [.. platform.Processes.Select(process => new Share(
            process.Name,
            telemetry.Total("http.server.request.duration", $"host.name={process.Name}", "http.request.method=POST"),
            telemetry.Total("rams.events.handled", $"host.name={process.Name}"),
            process.ProcessorTime,
            process.PeakMemory))];
    }

    private async Task CheckDisturbedAsync(Platform platform, WebhookReceiver receiver, int poisons, Outcome expected)
    {
        await ClearPoisonAsync(platform, poisons);
        await CompareAsync("After the faults", platform, expected);
        await CheckDeliveriesAsync(platform, receiver);
        if (!plan.Skipped.Contains(FaultKind.Job))
        {
            var others = await FailingFleet.WaitUntilReportedAsync(platform);
            Note(others.Select(job => $"A job fails that should not: {job}"));
        }

        var (status, exitCodes) = await HeldBody.StopDuringAsync(platform, load.Batches[^1]);
        Note(status == HttpStatusCode.OK && exitCodes == "0" ? null : $"Stopping answered an open request with {status}, and gave the exit codes {exitCodes}.");
        Say("stopped");
    }

    // The backup was taken under load. It must settle by itself, and come to the same end once the senders repeat what they sent.
    private async Task RestoredAsync(PrivateServers servers, Outcome expected)
    {
        var own = await servers.OpenAsync();
        await servers.RestoreAsync(own);
        await using var platform = new ServicesPlatform(own.Database, own.Broker, new Dictionary<string, string>());
        await platform.StartAsync();
        await ClearPoisonAsync(platform, least: 0);
        Say($"restored a backup of {(await platform.StatusAsync()).Readings} readings");
        await load.SendAllAsync(platform);
        await platform.SettleAsync();
        await CompareAsync("After the restore", platform, expected);
    }

    // All else must get through while the poison is parked.
    private async Task ClearPoisonAsync(Platform platform, int least)
    {
        var parked = 0;
        await platform.WaitUntilAsync($"all is handled but {least} parked messages", async () =>
        {
            var services = (await platform.StatusAsync()).Services;
            parked = services.Sum(service => service.Parked);
            return parked >= least && services.All(service => service is { Reachable: true, Backlog: 0, Busy: false });
        });
        if (parked > 0)
        {
            var discarded = JsonNode.Parse(await platform.RamsAsync("parked", "discard", "all", "--json"))!.AsArray();
            Note(discarded.Where(message => (long)message!["sequence"]! != 0).Select(message => $"A good event was parked: {message}"));
            Say($"discarded {discarded.Count} parked messages");
        }

        await platform.SettleAsync();
    }

    private async Task CompareAsync(string when, Platform platform, Outcome expected)
    {
        Note(await Outcome.CheckReadingsAsync(platform, load) is { } wrong ? $"{when}: {wrong}" : null);
        var found = await Outcome.ReadAsync(platform);
        Note(found.DifferencesFrom(expected).Select(difference => $"{when}, {difference}"));
        Say($"{when.ToLowerInvariant()}: compared; {found.HeldByHysteresis(expected).Count()} forecast alerts differ within their hysteresis");
    }

    private async Task CheckDeliveriesAsync(Platform platform, WebhookReceiver receiver)
    {
        await platform.WaitUntilAsync("no delivery is pending", async () => (await Outcome.ListAsync(platform, "deliveries?state=pending&")).Count == 0);
        var deliveries = (await Outcome.ListAsync(platform, "deliveries?")).Select(delivery => $"{delivery["id"]}").ToHashSet();

        // The restored platform has the same route, and may be calling the same receiver by now.
        var calls = receiver.TakeAll().FindAll(call => deliveries.Contains(call.Id));
        Note(deliveries.Except(calls.Select(call => call.Id)).Select(id => $"The delivery {id} never arrived."));

        // What the receiver was last told of each alert must be how it stands.
        var told = calls.DistinctBy(call => call.Id).SelectMany(call => call.Json["data"]!["alerts"]!.AsArray().OfType<JsonNode>()).ToLookup(alert => $"{alert["id"]}");
        var believed = told.Select(news => news.Last()).Where(alert => (bool)alert["active"]!).ToList();
        var open = await Outcome.ListAsync(platform, "alerts?active=true&");
        Note(open.Count == 0 ? "The load raised no alert." : null);
        await NoteUntoldAsync("open", [.. open.ExceptBy(believed.Select(Name), Name)]);
        await NoteUntoldAsync("ended", [.. believed.ExceptBy(open.Select(Name), Name)]);
        Say($"{deliveries.Count} deliveries arrived in {calls.Count} calls");

        async Task NoteUntoldAsync(string state, List<JsonNode> alerts)
        {
            if (alerts is [var first, ..])
            {
                var history = await Outcome.ListAsync(platform, $"alerts/{first["id"]}/history?");
                Note($"""
                    At {DateTimeOffset.UtcNow:O} the webhook had not been told of {alerts.Count} {state} alerts, such as {Name(first)}.
                      history: {Steps(history.Select(entry => entry["alert"]!))}
                      told: {Steps(told[$"{first["id"]}"])}
                    """);
            }
        }

        static string Name(JsonNode alert) => $"{alert["asset"]} {alert["kind"]} {alert["severity"]}";

        static string Steps(IEnumerable<JsonNode> changes) =>
            string.Join(", ", changes.Select(alert => $"{alert["lastChange"]} at {alert["changedAt"]}{((bool?)alert["historic"] is true ? " (historic)" : "")}"));
    }

    private void Note(string? problem)
    {
        if (problem is not null)
        {
            problems.Enqueue(problem);
        }
    }

    private void Note(IEnumerable<string> found)
    {
        foreach (var problem in found)
        {
            Note(problem);
        }
    }

    /// <param name="Writes">POST requests answered.</param>
    internal sealed record Share(string Process, double Writes, double Events, TimeSpan ProcessorTime, long PeakMemory);
}
