using System.CommandLine;
using Rams.Testing.Faults;

namespace Rams.Benchmarks.Faults;

/// <summary>The long fault run. It ends with 1 where the platform lost or changed anything.</summary>
internal static class FaultsBenchmark
{
    public static Command Command()
    {
        var seed = new Option<int>("--seed") { Description = "Chooses the readings, and the faults with their order", DefaultValueFactory = _ => 1 };
        var indicators = new CountOption("--indicators", "How many assets, each with one indicator", 2000);
        var rounds = new CountOption("--rounds", "Readings per indicator", 100);
        var cycles = new CountOption("--cycles", "How often each kind of fault strikes", 4);
        var seconds = new CountOption("--seconds", "The least time over which the load is spread", 120);
        var skipped = new Option<FaultKind[]>("--skip") { Description = "Faults to leave out", AllowMultipleArgumentsPerToken = true };
        var command = new Command("faults", "Compare replicated services under faults with an undisturbed run") { seed, indicators, rounds, cycles, seconds, skipped };
        command.SetAction((given, _) =>
        {
            var plan = new FaultPlan(given.GetValue(seed))
            {
                Cycles = given.GetValue(cycles),
                Length = TimeSpan.FromSeconds(given.GetValue(seconds)),
                RestartsServices = true,
                TakeoverLimit = TimeSpan.FromSeconds(30),
                CountsWork = true,
                Skipped = given.GetValue(skipped) ?? [],
            };
            var load = new FaultLoad(plan.Seed, given.GetValue(indicators), given.GetValue(rounds), plan.Cycles);
            return RunAsync(new FaultRun(load, plan, Console.WriteLine));
        });
        return command;
    }

    private static async Task<int> RunAsync(FaultRun run)
    {
        if (!PrivateServers.AreInstalled)
        {
            await Console.Error.WriteLineAsync(PrivateServers.Missing);
            return 2;
        }

        await run.RunAsync();
        Console.WriteLine("\n| Process | POST requests | Events handled | Processor seconds | Peak MB |\n|---|---:|---:|---:|---:|");
        foreach (var share in run.Shares)
        {
            Console.WriteLine($"| {share.Process} | {share.Writes:N0} | {share.Events:N0} | {share.ProcessorTime.TotalSeconds:0} | {share.PeakMemory / 1e6:0} |");
        }

        Console.WriteLine($"\n{string.Join('\n', run.Problems.DefaultIfEmpty("Nothing was lost, and nothing differs from the undisturbed run."))}");
        return run.Problems.Count == 0 ? 0 : 1;
    }
}
