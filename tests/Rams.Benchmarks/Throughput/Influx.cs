using System.ComponentModel;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Throughput;

/// <summary>A peer: a private InfluxDB 1.x on loopback, which only stores. By default it syncs its log before each reply.</summary>
internal static class Influx
{
    /// <returns>Null where <c>influxd</c> is not installed.</returns>
    public static async Task<TimeSpan?> TimeAsync(Workload workload, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("rams-influx-");
        var address = Loopback.FreeAddress();
        var settings = Path.Combine(folder.FullName, "influxdb.conf");
        await File.WriteAllTextAsync(settings, Settings(folder.FullName, address), cancellation);
        using var server = new Process { StartInfo = new("influxd", ["run", "-config", settings]) { RedirectStandardOutput = true } };
        try
        {
            server.Start();
        }
        catch (Win32Exception)
        {
            folder.Delete(recursive: true);
            return null;
        }

        try
        {
            using var http = new HttpClient { BaseAddress = address };
            await CreateDatabaseAsync(http, server, cancellation);
            var clock = Stopwatch.StartNew();
            await workload.SendAsync((batch, token) => http.PostAsync("/write?db=peer&precision=s", "text/plain", Bodies.Lines(batch), token), cancellation);
            var took = clock.Elapsed;

            var count = await http.GetFromJsonAsync<JsonNode>("/query?db=peer&q=SELECT count(value) FROM wear", cancellation);
            var stored = (long?)count?["results"]?[0]?["series"]?[0]?["values"]?[0]?[1];
            return stored == workload.Readings ? took : throw new InvalidOperationException($"InfluxDB holds {stored} of {workload.Readings} readings.");
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync(CancellationToken.None);
            folder.Delete(recursive: true);
        }
    }

    private static string Settings(string folder, Uri address) => $"""
        reporting-enabled = false
        bind-address = "{Loopback.FreeAddress().Authority}"
        [meta]
        dir = '{folder}/meta'
        [data]
        dir = '{folder}/data'
        wal-dir = '{folder}/wal'
        [monitor]
        store-enabled = false
        [http]
        bind-address = "{address.Authority}"
        log-enabled = false
        [logging]
        level = "error"
        suppress-logo = true
        """;

    // One long shard is its best case: the default would index every series anew for each simulated week.
    private static async Task CreateDatabaseAsync(HttpClient http, Process server, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await http.PostAsync("/query?q=CREATE DATABASE peer WITH SHARD DURATION 5200w", null, cancellation).SucceedAsync();
                return;
            }
            catch (HttpRequestException) when (!server.HasExited)
            {
                await Task.Delay(100, cancellation);
            }
        }
    }
}
