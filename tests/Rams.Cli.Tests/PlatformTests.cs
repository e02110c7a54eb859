using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Rams.Cli.Serve;
using Rams.Testing;

namespace Rams.Cli.Tests;

/// <summary>The commands against a platform that runs in this process.</summary>
public sealed class PlatformTests : IAsyncLifetime
{
    private const string Points = "indicators: [{name: gap, unit: mm, upper: {alert: 2, failure: 3}}]";

    private readonly Cli cli = new();
    private EmbeddedPlatform? running;

    private EmbeddedPlatform Platform => running ?? throw new InvalidOperationException("The platform has not started.");

    public async ValueTask InitializeAsync()
    {
        running = await EmbeddedPlatform.StartAsync(Path.Combine(cli.Folder, "data"), ["http://127.0.0.1:0"], cli.TerminalOn(TextWriter.Null, TextWriter.Null), default);
        cli.Environment["RAMS_URL"] = running.LocalUrl;
        cli.Environment["RAMS_KEY"] = running.Key.Value;
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        cli.Dispose();
    }

    [Fact]
    public async Task The_examples_give_conditions_plans_renewals_and_alerts()
    {
        foreach (var definitions in Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"))
        {
            await SucceedAsync("apply", definitions);
        }

        await SucceedAsync("import", Repository.PathOf("examples/depot-maintenance.csv"));
        Assert.Contains("60 accepted", await SucceedAsync("import", Repository.PathOf("examples/depot-readings.csv"), "--wait"));

        Assert.Matches(@"Points 3 +gap +maintenance +2\.71 mm", await SucceedAsync("show", "conditions", "--limit", "1"));
        Assert.Contains("416.5 days", await SucceedAsync("show", "plans", "--asset", "Entry rail"));
        Assert.Contains("Points 5", await SucceedAsync("show", "renewals"));
        Assert.Contains("Points 3", await SucceedAsync("show", "alerts"));
        Assert.Matches("high-water-alarm +targetMet", await SucceedAsync("show", "systems"));
        Assert.Matches("pump-1 +Tunnel pump 1 +plan", await SucceedAsync("show", "systems", "--name", "tunnel-flooding"));
        Assert.Contains("60 readings", await SucceedAsync("status"));
    }

    [Fact]
    public async Task Failures_maintenance_and_their_figures_are_shown()
    {
        await SucceedAsync("apply", Repository.PathOf("examples/tunnel-drainage.yaml"));
        await SucceedAsync("import", cli.Write("failures.csv", "asset,time,failureMode,downTimeHours\nTunnel pump 1,2026-01-05,bearing-seizure,12"));
        await SucceedAsync("import", cli.Write("work.csv", "asset,time,activity\nTunnel pump 2,2026-01-06,greasing"));

        Assert.Contains("Tunnel pump 1", await SucceedAsync("show", "failures"));
        Assert.Contains("greasing", await SucceedAsync("show", "maintenance"));
        Assert.Contains("bearing-seizure", await SucceedAsync("show", "pareto", "--by", "downTime", "--group", "failureMode"));
        Assert.Contains("drainage-pump", await SucceedAsync("show", "figures"));
    }

    [Fact]
    public async Task Rejected_rows_are_traced_to_their_lines_across_batches()
    {
        await SucceedAsync("apply", cli.Write("points.yaml", Points));
        var good = Enumerable.Range(0, 6000).Select(minute => $"P1,{DateTime.UnixEpoch.AddYears(55).AddMinutes(minute):s},1");
        var file = cli.Write("gaps.csv", $"asset,time,value\n\nP1,2024-01-01,worn\n{string.Join('\n', good)}\nP1,never,1\nP1,2025-01-01T00:00:00,1.5\n");

        var outcome = await cli.RunAsync("import", file, "--class", "points", "--json");

        Assert.Equal((2, 6000), (outcome.ExitCode, (int?)outcome.Json["accepted"]));
        Assert.Equal([3, 6004, 6005], outcome.Json["rejected"]?.AsArray().Select(row => (int?)row?["line"]) ?? []);
    }

    [Fact]
    public async Task A_table_without_dates_is_imported_once_and_its_text_stays_text()
    {
        await SucceedAsync("apply", Repository.PathOf("examples/wagon-wheels.yaml"));
        var file = cli.Write("wheels.csv", "asset,usage,value\n[red]a&b/é,1000,30\n[red]a&b/é,1000,29.9\n[red]a&b/é,900,29.8\n[red]a&b/é,5000,29\n");
        string[] dated = ["import", file, "--class", "wagon-wheel", "--usage-per-day", "150", "--end", "2026-01-01", "--wait"];

        (await cli.RunAsync(dated[..4])).AssertFailedWith("--usage-per-day");
        Assert.Contains("4 accepted, 0 duplicates", await SucceedAsync(dated));
        Assert.Contains("0 accepted, 4 duplicates", await SucceedAsync(dated));
        Assert.Matches(@"\[red\]a&b/é .* 29 mm .* 2026-01-01", await SucceedAsync("show", "conditions", "--asset", "[red]a&b/é"));
        Assert.DoesNotContain('\u001b', await SucceedAsync("show", "conditions", "--asset", "\u001b[2J"));
    }

    [Fact]
    public async Task A_wrong_key_a_busy_port_a_busy_folder_and_a_bad_class_each_get_a_message()
    {
        (await cli.RunAsync("serve", "--data", Path.Combine(cli.Folder, "other"), "--urls", Platform.LocalUrl)).AssertFailedWith("port is in use");
        (await cli.RunAsync("serve", "--data", Platform.Folder, "--urls", "http://127.0.0.1:0")).AssertFailedWith("--data");
        (await cli.RunAsync("apply", cli.Write("points.yaml", Points.Replace("alert: 2", "alert: 4")))).AssertFailedWith("indicators[0].upper");

        cli.Environment["RAMS_KEY"] = "wrong";
        (await cli.RunAsync("status")).AssertFailedWith("does not know the key");
    }

    [Fact]
    public void The_key_made_at_first_start_is_kept_for_its_owner_alone()
    {
        var again = AdminKey.Resolve(Platform.Folder, cli.TerminalOn(TextWriter.Null, TextWriter.Null));

        Assert.Equal(Platform.Key with { IsNew = false }, again);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Path.Combine(Platform.Folder, "admin.key")) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public async Task A_key_is_shown_once_imports_within_its_role_and_is_revoked()
    {
        await SucceedAsync("apply", Repository.PathOf("examples/depot.yaml"));
        var key = (await SucceedAsync("key", "create", "Depot Ås", "--role", "send")).Trim();
        (await cli.RunAsync("key", "create", "depot ås", "--role", "read")).AssertFailedWith("is taken");
        (await cli.RunAsync("key", "create", "Admin", "--role", "read")).AssertFailedWith("is taken");
        (await cli.RunAsync("key", "create", "oidc:ann", "--role", "read")).AssertFailedWith("cannot name a key");

        cli.Environment["RAMS_KEY"] = key;
        Assert.Contains("60 accepted", await SucceedAsync("import", Repository.PathOf("examples/depot-readings.csv")));
        (await cli.RunAsync("show", "conditions")).AssertFailedWith("'Depot Ås' has the role send, and this needs the role read");

        cli.Environment["RAMS_KEY"] = Platform.Key.Value;
        (await cli.RunAsync("key", "revoke", "admin")).AssertFailedWith("RAMS_ADMIN_KEY");
        (await cli.RunAsync("key", "revoke", "nobody")).AssertFailedWith("rams key list");
        await SucceedAsync("key", "revoke", "Depot Ås");
        Assert.Matches("Depot Ås +send .* by admin .* by admin", await SucceedAsync("key", "list"));
        var stored = await File.ReadAllTextAsync(Path.Combine(Platform.Folder, "keys.db"));
        Assert.Equal((true, false), (stored.Contains("Depot Ås"), stored.Contains(key[^32..])));

        cli.Environment["RAMS_KEY"] = key;
        (await cli.RunAsync("status")).AssertFailedWith("revoked");
    }

    [Fact]
    public async Task Every_route_is_in_the_OpenApi_document_or_is_a_known_exception()
    {
        using var http = new HttpClient();
        var paths = JsonNode.Parse(await http.GetStringAsync($"{Platform.LocalUrl}/openapi/v1.json"))!["paths"]!.AsObject();
        var routes = Platform.Endpoints.OfType<RouteEndpoint>().ToLookup(route => route.RoutePattern.RawText!.StartsWith("/api/", StringComparison.Ordinal));

        var served = routes[true].SelectMany(route => route.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods
            .Select(method => $"{method.ToLowerInvariant()} {route.RoutePattern.RawText!.Replace(":long", "").TrimEnd('/')}"));
        Assert.Equal(served.Order(), paths.SelectMany(path => path.Value!.AsObject().Select(operation => $"{operation.Key} {path.Key}")).Order());

        // The rest is closed, apart from the probes and the dashboard's way in and files.
        Assert.All(
            routes[false].Where(route => route.Metadata.GetMetadata<IAllowAnonymous>() is not null),
            route => Assert.Matches(@"^/health\b|^/ping$|^/openapi/|^/sign-in$|\.(css|js|svg)$", route.RoutePattern.RawText));
    }

    private async Task<string> SucceedAsync(params string[] args)
    {
        var outcome = await cli.RunAsync(args);
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
        return outcome.Output;
    }
}
