using System.Diagnostics;
using Rams.Hosting;
using Rams.TestClock;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>Strikes a platform with seeded faults while its batches are sent. Faults overlap, unless they have a target in common.</summary>
internal sealed class Saboteur(Saboteur.Victim victim, FaultLoad load, FaultPlan plan, Action<string> say)
{
    private const string Postgres = "postgres";
    private const string RabbitMq = "rabbitmq";
    private const string DatabaseCable = "database";
    private const string BrokerCable = "broker";
    private const string Clock = "clock";
    private const string Definitions = "definitions";

    private static readonly string[] Infrastructure = [Postgres, RabbitMq, DatabaseCable, BrokerCable];
    private static readonly TimeSpan ClockStep = TimeSpan.FromDays(1);

    private readonly Random random = new(plan.Seed);
    private readonly BrokerTap tap = new(victim.Own.Broker);
    private readonly Queue<BreachGroup> breaches = new(load.Breaches);
    private readonly Dictionary<string, Task> underWay = [];
    private readonly List<TimeSpan> takeovers = [];

    public int Struck { get; private set; }

    public int Poisons { get; private set; }

    public int Repeated { get; private set; }

    /// <summary>For each freeze, the time until breaches raised their alerts again.</summary>
    public IReadOnlyList<TimeSpan> Takeovers => takeovers;

    private Platform Platform => victim.Platform;

    private IEnumerable<PlatformProcess> FirstReplicas => Platform.Processes.Where(process => process.Replica == 1 && ServiceNames.Pipeline.Contains(process.Service));

    private IEnumerable<PlatformProcess> SecondReplicas => Platform.Processes.Where(process => process.Replica == 2);

    private string[] Everything => [.. Infrastructure, Clock, Definitions, .. Platform.Processes.Select(process => process.Name)];

    public Task PrepareAsync() => tap.AttachAsync();

    /// <summary>Gives out the load's batches, with the faults spread among them. It ends when the last fault is over.</summary>
    public async IAsyncEnumerable<byte[]> DisturbAsync()
    {
        var all = Enumerable.Range(0, plan.Cycles).SelectMany(Cycle);
        var faults = new Queue<Fault>(all.Where(fault => fault.Kind is not { } kind || !plan.Skipped.Contains(kind)));
        var total = faults.Count;
        foreach (var (index, batch) in load.Batches.Index())
        {
            yield return batch;
            while (Struck < (index + 1L) * (total + 1) / load.Batches.Count && faults.TryDequeue(out var fault))
            {
                await StrikeAsync(fault);
            }

            await Task.Delay(plan.Length / load.Batches.Count);
        }

        await Task.WhenAll(underWay.Values);

        // Those of skipped faults.
        foreach (var group in breaches)
        {
            yield return group.Batch;
        }
    }

    // The load waits for the targets too, so that some of it is left for every fault.
    private async Task StrikeAsync(Fault fault)
    {
        await Task.WhenAll(fault.Targets.Select(target => underWay.GetValueOrDefault(target, Task.CompletedTask)));
        say(fault.Name);
        Struck++;
        var strike = fault.Strike();
        foreach (var target in fault.Targets)
        {
            underWay[target] = strike;
        }
    }

    // A cycle begins and ends with one replica of each service.
    private List<Fault> Cycle(int cycle)
    {
        var poisoned = ServiceNames.Pipeline[random.Next(1, ServiceNames.Pipeline.Count)];
        var shuffle = new Random(random.Next());
        var how = cycle % 2 == 0 ? "crash" : "restart";
        var restarted = Platform.Processes.Where(process => process.Address == Platform.Address).Concat(plan.RestartsServices ? FirstReplicas : []);
        Fault[] overlapping =
        [
            .. restarted.Select(process => new Fault(FaultKind.Kill, $"kill -9 {process.Name}", [process.Name], () => RestartAsync(process))),
            new(FaultKind.Outage, $"{how} the database", [Postgres], () => victim.Servers.StackAsync($"{how} {Postgres}")),
            new(FaultKind.Outage, $"{how} the broker", [RabbitMq], () => victim.Servers.StackAsync($"{how} {RabbitMq}")),
            Cut(DatabaseCable, victim.ToDatabase),
            Cut(BrokerCable, victim.ToBroker),
            new(FaultKind.Poison, $"poison {poisoned}", [RabbitMq], () => PoisonAsync(poisoned)),
            new(FaultKind.Clock, "step the clock a day ahead, and back", [Clock], StepClockAsync),
            new(FaultKind.Alarm, "raise the broker's disk alarm", Infrastructure, () => RaiseAlarmAsync(shuffle)),
            new(FaultKind.Job, "send a class whose learning fails", [Definitions], () => FailingFleet.SendAsync(victim.Client)),
        ];
        random.Shuffle(overlapping);

        // Early, so that the backup holds only part of the load.
        Fault[] backup = cycle == 0 ? [new(Kind: null, "back up the database", Infrastructure, () => victim.Servers.BackUpAsync(victim.Own))] : [];
        return
        [
            new(Kind: null, "start a second replica of each service", Everything, () => Task.WhenAll(SecondReplicas.Select(StartAsync))),
            .. backup,
            .. overlapping,

            // Alone, so that the time of the takeover is its own.
            new(FaultKind.Freeze, "freeze the first replica of each service", Everything, () => FreezeAsync(shuffle)),
            new(FaultKind.Repeat, "deliver events twice", [RabbitMq], () => RepeatAsync(shuffle)),

            // The replicas that were frozen must now take all the work back.
            new(Kind: null, "kill -9 the second replicas", Everything, () => Task.WhenAll(SecondReplicas.Select(process => process.KillAsync()))),
        ];
    }

    private async Task StartAsync(PlatformProcess process)
    {
        process.Start();
        await Platform.WaitUntilAsync($"{process.Name} is ready", process.IsReadyAsync);
    }

    private async Task RestartAsync(PlatformProcess process)
    {
        await process.KillAsync();
        await StartAsync(process);
    }

    private Fault Cut(string server, Cable cable)
    {
        var length = TimeSpan.FromMilliseconds(random.Next(50, 1500));
        return new(FaultKind.Cut, $"cut the connections to the {server} for {length.TotalSeconds:0.0} s", [server], async () =>
        {
            cable.Cut();
            await Task.Delay(length);
            cable.Mend();
        });
    }

    private async Task PoisonAsync(string service)
    {
        await tap.PoisonAsync(service);
        Poisons += BrokerTap.PoisonsPerDose;
    }

    private async Task RepeatAsync(Random shuffle) => Repeated += await tap.RepeatAsync(shuffle);

    // An idle replica holds no lock, so the replicas are given work, and frozen while it waits at the database.
    private async Task FreezeAsync(Random shuffle)
    {
        var ids = string.Join(' ', FirstReplicas.Select(process => process.Id));
        Task alerts;
        await using (var barrier = new WriteBarrier(victim.Own.Database))
        {
            await Platform.WaitUntilAsync("every table is locked", barrier.TryCloseAsync);
            alerts = breaches.Dequeue().RaiseAsync(Platform, victim.Client, "while replicas are frozen");
            await RepeatAsync(shuffle);
            await Platform.WaitUntilAsync("a writer waits for a table", barrier.HoldsAWriterAsync);
            await Script.RunAsync($"kill -STOP {ids}");
        }

        var frozen = Stopwatch.StartNew();
        await alerts;
        takeovers.Add(frozen.Elapsed);
        say($"their work was taken over in {frozen.Elapsed.TotalSeconds:0.0} s");

        await Script.RunAsync($"kill -CONT {ids}");
        await Task.WhenAll(FirstReplicas.Select(process => Platform.WaitUntilAsync($"{process.Name} is awake", process.IsReadyAsync)));
    }

    private async Task StepClockAsync()
    {
        var (ahead, back) = (breaches.Dequeue(), breaches.Dequeue());
        victim.Clock.Offset = ClockStep;
        await ahead.RaiseAsync(Platform, victim.Client, "while the clock is ahead");
        var conditions = await victim.Client.ReadAsync($"conditions?asset={Uri.EscapeDataString(ahead.Readings[0].Asset)}");
        var receivedAt = (DateTimeOffset)conditions["items"]![0]!["receivedAt"]!;
        if (receivedAt < DateTimeOffset.UtcNow + (ClockStep / 2))
        {
            throw Platform.Failure($"The step did not reach the platform's clock: a reading was received at {receivedAt:O}.");
        }

        victim.Clock.Offset = TimeSpan.Zero;
        await back.RaiseAsync(Platform, victim.Client, "after the clock is set back");
    }

    // Without their database the services take no event, so the repeated ones are still queued when the alarm begins.
    private async Task RaiseAlarmAsync(Random shuffle)
    {
        var alarm = new BrokerAlarm(Platform, victim.Servers, victim.Own);
        victim.ToDatabase.Cut();
        await RepeatAsync(shuffle);
        await alarm.RaiseAsync();
        victim.ToDatabase.Mend();
        await alarm.LiftWhenDrainedAsync();
    }

    /// <summary>A platform with two replicas of each service, and all by which it can be disturbed.</summary>
    /// <param name="Own">Its database and virtual host.</param>
    internal sealed record Victim(Platform Platform, PatientClient Client, PrivateServers Servers, NamedServers Own, Cable ToDatabase, Cable ToBroker, SharedClock Clock);

    /// <param name="Kind">Null for a step that cannot be skipped.</param>
    private sealed record Fault(FaultKind? Kind, string Name, string[] Targets, Func<Task> Strike);
}
