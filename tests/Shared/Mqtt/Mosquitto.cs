using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Rams.Testing.Mqtt;

/// <summary>A private Mosquitto broker on loopback.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rams-mqtt-");
    private readonly int port;
    private Process broker;

    /// <param name="password">That of the user <c>rams</c>. Null lets anyone in.</param>
    public Mosquitto(string? password = null)
    {
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        var access = password is null ? "allow_anonymous true" : $"user {Environment.UserName}\npassword_file {WritePasswords(password)}";
        File.WriteAllText(Configuration, $"listener {port} 127.0.0.1\n{access}\nmax_queued_messages 0\nmax_inflight_messages 1000\nlog_dest none\n");
        broker = Start();
    }

    public string Url => $"mqtt://127.0.0.1:{port}";

    private string Configuration => Path.Combine(folder.FullName, "mosquitto.conf");

    /// <summary>Publishes each line as a message with QoS 1.</summary>
    public async Task PublishAsync(IEnumerable<string> lines, string topic = "rams/readings/test")
    {
        using var publisher = Process.Start(new ProcessStartInfo("mosquitto_pub", ["-h", "127.0.0.1", "-p", $"{port}", "-t", topic, "-q", "1", "-l"]) { RedirectStandardInput = true })!;
        await publisher.StandardInput.WriteLineAsync(string.Join('\n', lines));
        publisher.StandardInput.Close();
        await publisher.WaitForExitAsync();
        if (publisher.ExitCode != 0)
        {
            throw new InvalidOperationException($"mosquitto_pub ended with {publisher.ExitCode}.");
        }
    }

    public void Stop()
    {
        broker.Kill();
        broker.WaitForExit();
    }

    public void Restart()
    {
        broker.Dispose();
        broker = Start();
    }

    public void Dispose()
    {
        Stop();
        broker.Dispose();
        folder.Delete(recursive: true);
    }

    private string WritePasswords(string password)
    {
        var path = Path.Combine(folder.FullName, "passwords");
        using var writer = Process.Start("mosquitto_passwd", ["-c", "-b", path, "rams", password]);
        writer.WaitForExit();
        return path;
    }

    // Debian puts the broker outside an ordinary user's path.
    private Process Start() => Process.Start(File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto", ["-c", Configuration]);
}
