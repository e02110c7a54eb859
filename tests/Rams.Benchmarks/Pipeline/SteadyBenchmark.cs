using System.CommandLine;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>What one update of a series costs under ordinary load, and how many a second the pipeline can make.</summary>
internal sealed class SteadyBenchmark(int series, int rate, int batchSize, int seconds, CancellationToken cancellation) : IPipelineBenchmark
{
    private const int HistoryRounds = 16;

    private static readonly SimulatedClass[] Classes = [new("track", Indicators: 1, HasModel: true), new("bogie", Indicators: 16, HasModel: true)];

    public string Load => $"Two simulated fleets of {series:N0} series, read at {rate:N0} a second in requests of {batchSize:N0} for {seconds} s";

    public static Command Command()
    {
        var series = new CountOption("--series", "Series in each of the two fleets", 12_000);
        var rate = new CountOption("--rate", "Series read a second under ordinary load", 400);
        var batch = new CountOption("--batch", "Readings in a request under ordinary load", 80);
        var seconds = new CountOption("--seconds", "How long each fleet's ordinary load is measured, and how long the warm-up takes", 12);
        return new Command("steady", "Processor time per series update under ordinary load, and the sustained rate") { series, rate, batch, seconds }
            .Comparing((given, cancellation) => new SteadyBenchmark(given.GetValue(series), given.GetValue(rate), given.GetValue(batch), given.GetValue(seconds), cancellation));
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        await using var deployment = await Deployment.StartAsync(setup.WithQuickWarmUp());
        List<LoadedPlatform> fleets = [];
        foreach (var assetClass in Classes)
        {
            var workload = Workload.Live(assetClass, Math.Max(1, series / assetClass.Indicators), HistoryRounds);
            var fleet = await LoadedPlatform.WithHistoryAsync(deployment.Platform, workload, cancellation);

            // The fleet's next survey is then far off.
            await fleet.CalibrateAsync();
            fleets.Add(fleet);
        }

        // Small requests call the code that runs once a request often enough to have it optimised.
        foreach (var fleet in fleets)
        {
            await fleet.SendAtRateAsync((long)rate * seconds / fleets.Count, rate, Math.Min(batchSize, 16));
        }

        foreach (var fleet in fleets)
        {
            var round = await fleet.SendRoundAsync();
            yield return new($"{NameOf(fleet)}: sustained updates a second", round.SettledRate);
        }

        foreach (var fleet in fleets)
        {
            await foreach (var figure in MeasureOrdinaryLoadAsync(deployment, fleet))
            {
                yield return figure;
            }
        }

        await Task.WhenAll(fleets.Select(fleet => fleet.CheckSampleAsync()));
    }

    private static string NameOf(LoadedPlatform fleet) => $"{fleet.Workload.Class.Indicators} per asset";

    private async IAsyncEnumerable<Figure> MeasureOrdinaryLoadAsync(Deployment deployment, LoadedPlatform fleet)
    {
        var updates = (long)rate * seconds;
        var cost = await Cost.OfAsync(deployment, () => fleet.SendAtRateAsync(updates, rate, batchSize));
        yield return PerUpdate("the platform", cost.Platform);
        if (deployment.Servers is not null)
        {
            foreach (var (part, time) in cost.Services.Concat(cost.Servers))
            {
                yield return PerUpdate(part, time);
            }
        }

        if (cost.Servers.Count > 0)
        {
            yield return PerUpdate("the platform and its servers", cost.Total);
        }

        yield return new($"{NameOf(fleet)}: settled after the load, s", cost.Elapsed.TotalSeconds - seconds, Decimals: 2);

        Figure PerUpdate(string part, TimeSpan time) => new($"{NameOf(fleet)}: µs an update in {part}", time.TotalMicroseconds / updates);
    }
}
