using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Rams.Testing.Services;

namespace Rams.Hosting.Tests.Security;

/// <summary>Offers a certificate from an authority of its own on loopback, and notes whether its first client goes on to speak.</summary>
internal sealed class TlsServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TaskCompletionSource<bool> trusted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PrivateAuthority authority = new();
    private readonly SslStreamCertificateContext certificate;

    /// <param name="flaw">What is wrong with the certificate: its <c>name</c>, its <c>age</c> or its <c>issuer</c>.</param>
    public TlsServer(bool isPostgres, string? flaw)
    {
        certificate = SslStreamCertificateContext.Create(authority.Issue(flaw), additionalCertificates: null, offline: true);
        listener.Start();
        _ = AcceptAsync(isPostgres);
    }

    public string AuthorityFile => authority.PemFile;

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public Task<bool> WasTrustedAsync() => trusted.Task.WaitAsync(TimeSpan.FromMinutes(1));

    public void Dispose()
    {
        listener.Dispose();
        authority.Dispose();
    }

    // Ends, with an exception that nobody needs, when the listener is disposed.
    private async Task AcceptAsync(bool isPostgres)
    {
        while (true)
        {
            using var client = await listener.AcceptTcpClientAsync();
            await using var tls = new SslStream(client.GetStream());
            try
            {
                if (isPostgres)
                {
                    // PostgreSQL's client asks for TLS in eight bytes, and the server agrees with an S.
                    await client.GetStream().ReadExactlyAsync(new byte[8]);
                    await client.GetStream().WriteAsync("S"u8.ToArray());
                }

                await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificateContext = certificate });
                trusted.TrySetResult(await tls.ReadAsync(new byte[1]) > 0);
            }
            catch (Exception refusal) when (refusal is IOException or AuthenticationException)
            {
                trusted.TrySetResult(false);
            }
        }
    }
}
