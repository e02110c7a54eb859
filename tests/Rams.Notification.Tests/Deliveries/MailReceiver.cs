using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using MimeKit;
using Rams.Testing.Platforms;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Rams.Notification.Tests.Deliveries;

/// <summary>A mail server on a loopback port.</summary>
internal sealed class MailReceiver : IDisposable
{
    private const string User = "rams";
    private const string Password = "the right password";

    private readonly Channel<MimeMessage> accepted = Channel.CreateUnbounded<MimeMessage>();
    private readonly CancellationTokenSource stop = new();

    /// <param name="certificate">With one, the server takes mail only after STARTTLS and a login.</param>
    public MailReceiver(X509Certificate2? certificate = null)
    {
        var port = Loopback.FreeAddress().Port;
        Settings = [("RAMS_SMTP_HOST", "127.0.0.1"), ("RAMS_SMTP_PORT", $"{port}"), ("RAMS_SMTP_FROM", "rams@example.org")];
        Settings = certificate is null ? [.. Settings, ("RAMS_SMTP_SECURITY", "none")] : [.. Settings, ("RAMS_SMTP_USER", User), ("RAMS_SMTP_PASSWORD", Password)];

        var parts = new ServiceProvider();
        parts.Add(new Store(this));
        parts.Add((IUserAuthenticator)new DelegatingUserAuthenticator((user, password) => (user, password) == (User, Password)));
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint =>
        {
            endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, port));
            if (certificate is not null)
            {
                endpoint.Certificate(certificate).AuthenticationRequired().AllowUnsecureAuthentication(false);
            }
        });
        _ = new SmtpServer.SmtpServer(options.Build(), parts).StartAsync(stop.Token);
    }

    /// <summary>Those that lead the platform here.</summary>
    public (string Name, string Value)[] Settings { get; }

    /// <summary>The answer to each message, such as "554 5.7.1 Refused". Null to accept them.</summary>
    public string? Refusal { get; set; }

    public Task<MimeMessage> NextAsync() => accepted.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Store(MailReceiver server) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            if (server.Refusal?.Split(' ', 2) is [var code, var text])
            {
                return new SmtpResponse(Enum.Parse<SmtpReplyCode>(code), text);
            }

            server.accepted.Writer.TryWrite(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
            return SmtpResponse.Ok;
        }
    }
}
