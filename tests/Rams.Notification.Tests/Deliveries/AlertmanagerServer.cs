using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Notification.Tests.Deliveries;

/// <summary>A private Prometheus Alertmanager on loopback, as Debian installs it.</summary>
internal sealed class AlertmanagerServer : IDisposable
{
    private const string Program = "/usr/bin/prometheus-alertmanager";

    private readonly DirectoryInfo folder;
    private readonly Uri address = Loopback.FreeAddress();
    private readonly HttpClient client = new();
    private Process server;

    /// <param name="webhook">Where it sends its own notifications.</param>
    public AlertmanagerServer(string webhook)
    {
        Assert.SkipUnless(File.Exists(Program), "Install Debian's prometheus-alertmanager to test delivery to it.");
        folder = Directory.CreateTempSubdirectory("rams-alertmanager-");
        File.WriteAllText(Configuration, $$"""
            route: {receiver: desk, group_wait: 0s}
            receivers: [{name: desk, webhook_configs: [{url: "{{webhook}}"}]}]
            """);
        server = Start();
    }

    public Uri AlertsUrl => new(address, "api/v2/alerts");

    private string Configuration => Path.Combine(folder.FullName, "alertmanager.yml");

    /// <summary>Waits until the alerts that fire have just these severities.</summary>
    public async Task FiresAsync(params string[] severities)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var firing = await SeveritiesAsync();
        while (firing?.SequenceEqual(severities) is not true && !deadline.IsCancellationRequested)
        {
            await Task.Delay(50);
            firing = await SeveritiesAsync();
        }

        Assert.Equal(severities, firing);
    }

    /// <summary>It forgets its alerts.</summary>
    public void Restart()
    {
        Stop();
        server = Start();
    }

    public void Dispose()
    {
        Stop();
        client.Dispose();
        folder.Delete(recursive: true);
    }

    /// <returns>Null while it starts.</returns>
    private async Task<string[]?> SeveritiesAsync()
    {
        try
        {
            return [.. (await client.GetFromJsonAsync<JsonArray>(AlertsUrl))!.Select(alert => (string)alert!["labels"]!["severity"]!).Order()];
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    // The empty address turns clustering off, which would listen on every interface.
    private Process Start() => Process.Start(
        Program, [$"--config.file={Configuration}", $"--storage.path={folder.FullName}", $"--web.listen-address={address.Authority}", "--cluster.listen-address=", "--log.level=error"]);

    private void Stop()
    {
        server.Kill();
        server.WaitForExit();
        server.Dispose();
    }
}
