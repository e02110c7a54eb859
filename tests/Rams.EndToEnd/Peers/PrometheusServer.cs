using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Peers;

/// <summary>Debian's Prometheus on loopback, with the files of <c>deploy/prometheus</c> at a faster pace.</summary>
internal sealed class PrometheusServer : IDisposable
{
    private const string Program = "/usr/bin/prometheus";

    private readonly DirectoryInfo folder;
    private readonly HttpClient http;
    private readonly Process process;

    /// <summary>Skips the test where Prometheus is missing.</summary>
    public PrometheusServer(Uri target, string key)
    {
        Assert.SkipUnless(File.Exists(Program), "Install Debian's prometheus to be scraped by it.");
        folder = Directory.CreateTempSubdirectory("rams-prometheus-");
        var settings = File.ReadAllText(Repository.PathOf("deploy/prometheus/prometheus.yml"))
            .Replace("127.0.0.1:5080", target.Authority)
            .Replace("scrape_interval: 1m", "scrape_interval: 3s\n  evaluation_interval: 1s")
            .Replace("scrape_timeout: 50s", "scrape_timeout: 3s");
        File.WriteAllText(Path.Combine(folder.FullName, "prometheus.yml"), settings);
        File.WriteAllText(Path.Combine(folder.FullName, "rams.key"), $"{key}\n");
        File.WriteAllText(Path.Combine(folder.FullName, "rules.yml"), Rules);

        var address = Loopback.FreeAddress();
        http = new HttpClient { BaseAddress = address };
        string[] arguments = ["--config.file=prometheus.yml", "--storage.tsdb.path=data", $"--web.listen-address={address.Authority}", "--log.level=error"];
        process = Process.Start(new ProcessStartInfo(Program, arguments) { WorkingDirectory = folder.FullName })!;
    }

    public static string Rules => File.ReadAllText(Repository.PathOf("deploy/prometheus/rules.yml"));

    /// <summary>The values of an instant query; none while the server starts.</summary>
    public async Task<string[]> QueryAsync(string query)
    {
        Assert.False(process.HasExited, "Prometheus refused its settings or its rules.");
        try
        {
            var reply = await http.GetFromJsonAsync<JsonNode>($"/api/v1/query?query={Uri.EscapeDataString(query)}");
            return [.. reply!["data"]!["result"]!.AsArray().Select(series => (string)series!["value"]![1]!)];
        }
        catch (HttpRequestException)
        {
            return [];
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        http.Dispose();
        folder.Delete(recursive: true);
    }
}
