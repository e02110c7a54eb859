using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Results;
using Rams.Cli.Serve;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;

namespace Rams.Cli.Demo;

internal sealed class DemoCommand : ExampleCommand
{
    private const int ReadingsPerTick = 2;
    private const int AlertsShown = 6;
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(5);

    private readonly Option<string?> data = HostFlags.Data("A folder in which to keep the demo; by default a temporary one, removed at the end.");
    private readonly Option<string[]> urls = HostFlags.Urls();
    private readonly Terminal terminal;

    private readonly Option<int?> seed = new("--seed")
    {
        Description = "Picks the railway; 1 by default.",
        HelpName = "NUMBER",
        CustomParser = result => Usage.WholeNumber(result, least: 0),
    };

    public DemoCommand(Terminal terminal)
        : base("demo", "Run the platform on a simulated railway that keeps sending readings.", "rams demo", "rams demo --seed 7 --urls http://127.0.0.1:5081")
    {
        this.terminal = terminal;
        Add(seed);
        Add(data);
        Add(urls);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var kept = parsed.GetValue(data);
        var folder = kept ?? Directory.CreateTempSubdirectory("rams-demo-").FullName;
        try
        {
            await RunInAsync(folder, parsed, cancellation);
            return ExitCode.Success;
        }
        finally
        {
            if (kept is null)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private async Task RunInAsync(string folder, ParseResult parsed, CancellationToken cancellation)
    {
        var plan = DemoFolder.Claim(folder, parsed.GetValue(seed), TimeProvider.System.GetUtcNow());
        var railway = new SimulatedRailway(plan.Seed, plan.Origin);
        await using var platform = await EmbeddedPlatform.StartAsync(folder, parsed.GetRequiredValue(urls), terminal, cancellation);
        using var running = CancellationTokenSource.CreateLinkedTokenSource(cancellation, platform.Stopping);
        using var client = new PlatformClient(new Uri(platform.LocalUrl), platform.Key.Value);
        try
        {
            terminal.Note("Loading two years of a simulated railway...");
            await new DemoHistory(client, terminal, railway, plan.Origin).LoadAsync(running.Token);
            await new DemoOffice(client, plan.Origin).CatchUpAsync(running.Token);
            await AnnounceAsync(platform, client, parsed.GetValue(RamsCommand.Json), running.Token);
            await KeepMeasuringAsync(client, railway, running.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or CommandException && running.IsCancellationRequested)
        {
            // Being stopped is how a demo ends.
        }
    }

    private async Task AnnounceAsync(EmbeddedPlatform platform, PlatformClient client, bool asJson, CancellationToken cancellation)
    {
        var readings = (await client.WaitUntilSettledAsync(terminal, cancellation)).Readings;
        var plans = await Views.Plans.FetchAsync(client, [], cancellation);
        var alerts = await Views.Alerts.FetchAsync(client, [new("active", "true")], cancellation);
        var assets = (await client.ListAsync<Asset>("assets", [], cancellation)).Count;

        // A key that the user set is theirs already, and stays out of logs.
        var key = platform.Key.FilePath is null ? null : platform.Key.Value;
        if (asJson)
        {
            terminal.Json(new { platform.Urls, Dashboard = platform.SignInLink, Data = platform.Folder, key, assets, readings, Plans = plans.Count, Alerts = alerts.Count });
            return;
        }

        terminal.Line($"RAMS is listening on {string.Join(", ", platform.Urls)}");
        terminal.Line($"The simulated railway has {assets} assets, {readings:N0} readings, {plans.Count} plans and {alerts.Count} open alerts. The most urgent:");
        terminal.Table(alerts.Take(AlertsShown), Views.Alerts.Columns);
        terminal.Line("Open the dashboard; the link signs you in, and lasts an hour:");
        terminal.Line($"  {platform.SignInLink}");
        terminal.Line("Try, in another terminal:");
        terminal.Line($"  export RAMS_URL={platform.LocalUrl} RAMS_KEY={key ?? "$RAMS_ADMIN_KEY"}");
        terminal.Line("  rams show plans");
        terminal.Line("  rams show systems");
        terminal.Line("  rams show defects");
        terminal.Line("  rams show needs");
        terminal.Line("  curl -H \"Authorization: Bearer $RAMS_KEY\" \"$RAMS_URL/api/v1/conditions?limit=1\"");
        terminal.Line("Readings keep arriving. Press Ctrl+C to stop.");
    }

    private async Task KeepMeasuringAsync(PlatformClient client, SimulatedRailway railway, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Tick);
        var hasWarned = false;
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            var readings = railway.MeasureSome(ReadingsPerTick, TimeProvider.System.GetUtcNow());
            var result = await client.PostAsync("readings", readings.ConvertAll(railway.Trains.AsScanned), cancellation);

            // Someone who is trying things out may have changed a class, which is no reason to stop.
            if (!hasWarned && result.Rejected is [var first, ..])
            {
                terminal.Note($"Some simulated readings are now rejected: {first.Reason}");
                hasWarned = true;
            }
        }
    }
}
